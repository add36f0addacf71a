format: 1
extends: whole.yaml
description: A 12x2 with a font of its own
columns: 12
font: own.font
