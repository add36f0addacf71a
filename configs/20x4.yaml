# The lengths are typical of such boards, and are not one maker's.
format: 1
description: Plain 20x4 characters

controller: hd44780u
oscillator_khz: 270
supply_v: 5
font: a00

columns: 20
rows: 4

geometry:
  board_mm: [98, 60]
  bezel_mm: [97, 39.5]
  viewing_mm: [76, 25.2]
  dot_mm: [0.55, 0.55]
  dot_pitch_mm: [0.6, 0.6]
  character_pitch_mm: [3.55, 5.35]
  holes_mm: [[2.5, 2.5], [95.5, 2.5], [2.5, 57.5], [95.5, 57.5]]
  hole_diameter_mm: 2.5

connector:
  pins: [VSS, VDD, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, LED+, LED-]
  at_mm: [8, 2.5]
  step_mm: [2.54, 0]

glass:
  mode: positive

colours:
  glass: yellow-green
  backlight: yellow-green
