# The lengths are typical of such boards, and are not one maker's.
format: 1
description: Plain 24x2 characters

controller: hd44780u
oscillator_khz: 270
supply_v: 5
font: a00

columns: 24
rows: 2

geometry:
  board_mm: [118, 36]
  bezel_mm: [101, 26]
  viewing_mm: [94.5, 16]
  dot_mm: [0.6, 0.65]
  dot_pitch_mm: [0.65, 0.7]
  character_pitch_mm: [3.7, 5.95]
  holes_mm: [[2.5, 2.5], [115.5, 2.5], [2.5, 33.5], [115.5, 33.5]]
  hole_diameter_mm: 2.5

connector:
  pins: [VSS, VDD, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, LED+, LED-]
  at_mm: [5.29, 26.89]
  step_mm: [0, -2.54]
  second_row_mm: [-2.54, 0]

glass:
  mode: positive

colours:
  glass: yellow-green
  backlight: yellow-green
