# The lengths are typical of such boards, and are not one maker's.
format: 1
description: Plain 16x2 characters

controller: hd44780u
oscillator_khz: 270
supply_v: 5
font: a00

columns: 16
rows: 2

geometry:
  board_mm: [80, 36]
  bezel_mm: [71.2, 24.2]
  viewing_mm: [64.5, 16]
  dot_mm: [0.55, 0.65]
  dot_pitch_mm: [0.6, 0.7]
  character_pitch_mm: [3.55, 5.95]
  holes_mm: [[2.5, 2.5], [77.5, 2.5], [2.5, 33.5], [77.5, 33.5]]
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
