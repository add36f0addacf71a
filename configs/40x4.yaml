# The lengths are typical of such boards, and are not one maker's.
format: 1
description: Plain 40x4 characters, two chips with an enable each

controller: hd44780u
oscillator_khz: 270
supply_v: 5
font: a00

columns: 40
rows: 4

geometry:
  board_mm: [190, 54]
  bezel_mm: [166, 41]
  viewing_mm: [147, 29.5]
  dot_mm: [0.5, 0.55]
  dot_pitch_mm: [0.57, 0.62]
  character_pitch_mm: [3.53, 5.49]
  holes_mm: [[3.5, 3.5], [186.5, 3.5], [3.5, 50.5], [186.5, 50.5]]
  hole_diameter_mm: 3.5

connector:
  pins: [DB7, DB6, DB5, DB4, DB3, DB2, DB1, DB0, E1, R/W, RS, VO, VSS, VDD, E2, NC, LED+, LED-]
  at_mm: [7.04, 37.16]
  step_mm: [0, -2.54]
  second_row_mm: [-2.54, 0]

glass:
  mode: positive

colours:
  glass: yellow-green
  backlight: yellow-green
