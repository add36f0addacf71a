# The lengths are typical of such boards, and are not one maker's.
format: 1
description: Plain 8x2 characters

controller: hd44780u
oscillator_khz: 270
supply_v: 5
font: a00

columns: 8
rows: 2

geometry:
  board_mm: [58, 32]
  bezel_mm: [43, 25]
  viewing_mm: [38, 16]
  dot_mm: [0.56, 0.66]
  dot_pitch_mm: [0.6, 0.7]
  character_pitch_mm: [3.55, 5.94]
  holes_mm: [[2.5, 2.5], [55.5, 2.5], [2.5, 29.5], [55.5, 29.5]]
  hole_diameter_mm: 2.5

connector:
  pins: [VSS, VDD, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, LED+, LED-]
  at_mm: [4.94, 24.89]
  step_mm: [0, -2.54]
  second_row_mm: [-2.54, 0]

glass:
  mode: positive

colours:
  glass: yellow-green
  backlight: yellow-green
