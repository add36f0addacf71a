# The lengths are typical of such boards, and are not one maker's.
format: 1
description: Plain 8x1 characters

controller: hd44780u
oscillator_khz: 270
supply_v: 5
font: a00

columns: 8
rows: 1

geometry:
  board_mm: [84, 44]
  bezel_mm: [70, 26]
  viewing_mm: [61, 15.8]
  dot_mm: [1.25, 1.3]
  dot_pitch_mm: [1.3, 1.35]
  character_pitch_mm: [7.15, 11.45]
  holes_mm: [[4, 4], [80, 4], [4, 40], [80, 40]]
  hole_diameter_mm: 2.5

connector:
  pins: [VSS, VDD, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, LED+, LED-]
  at_mm: [10.2, 2.5]
  step_mm: [2.54, 0]

glass:
  mode: positive

colours:
  glass: yellow-green
  backlight: yellow-green
