# Installation, the CMake and pkg-config packages, and the .deb.
