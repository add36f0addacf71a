# The lengths are typical of such boards, and are not one maker's.
format: 1
description: Plain 20x2 characters

controller: hd44780u
oscillator_khz: 270
supply_v: 5
font: a00

columns: 20
rows: 2

geometry:
  board_mm: [116, 37]
  bezel_mm: [92, 29]
  viewing_mm: [83, 18.6]
  dot_mm: [0.6, 0.65]
  dot_pitch_mm: [0.65, 0.7]
  character_pitch_mm: [3.7, 5.95]
  holes_mm: [[4, 4], [112, 4], [4, 33], [112, 33]]
  hole_diameter_mm: 3.5

connector:
  pins: [VSS, VDD, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, LED+, LED-]
  at_mm: [7.04, 27.39]
  step_mm: [0, -2.54]
  second_row_mm: [-2.54, 0]

glass:
  mode: positive

colours:
  glass: yellow-green
  backlight: yellow-green
