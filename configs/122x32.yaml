# The lengths are typical of such boards, and are not one maker's.
format: 1
description: Plain 122x32 dots, two SED1520 with an enable each

controller: sed1520
oscillator_khz: 18
supply_v: 5

columns: 122
rows: 32
spans:
  - {chip: 1, column: 0, length: 61, mirrored: false}
  - {chip: 2, column: 61, length: 61, mirrored: false}

sed1520:
  chip_selects: false
  external_clock: false
  master: 1
  reset_page: 3

geometry:
  board_mm: [84, 44]
  bezel_mm: [68, 27]
  viewing_mm: [60, 18]
  dot_mm: [0.4, 0.45]
  dot_pitch_mm: [0.44, 0.49]
  holes_mm: [[4, 4], [80, 4], [4, 40], [80, 40]]
  hole_diameter_mm: 2.5

connector:
  pins: [VSS, VDD, VO, A0, E1, E2, NC, NC, R/W,
         DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, RES, LED+, LED-]
  at_mm: [17.87, 2.5]
  step_mm: [2.54, 0]

glass:
  mode: positive

colours:
  glass: yellow-green
  backlight: yellow-green
