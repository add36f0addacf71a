# From the maker's datasheet. A figure marked "derived" is worked out from others in it, and one
# marked "typical" is not in its text and is that of similar modules.
format: 1
description: Jewel Hill GB12232C, 122x32 dots, yellow-green, with chip selects

controller: sed1520
oscillator_khz: 2 # the clock that the host puts on CL
supply_v: 5

columns: 122
rows: 32
spans: # typical
  - {chip: 1, column: 0, length: 61, mirrored: false}
  - {chip: 2, column: 61, length: 61, mirrored: false}

sed1520:
  chip_selects: true
  external_clock: true
  master: 1 # typical
  reset_page: 0 # as this sheet says; other sources say 3

timing: # 68-family bus
  cycle_ns: 1000
  write_pulse_ns: 80
  read_pulse_ns: 100
  address_setup_ns: 20
  address_hold_ns: 10
  data_setup_ns: 80
  data_hold_ns: 10
  read_delay_ns: 90

timing_80: # 80-family bus
  cycle_ns: 1000
  write_pulse_ns: 200
  read_pulse_ns: 200
  address_setup_ns: 20
  address_hold_ns: 10
  data_setup_ns: 80
  data_hold_ns: 10
  read_delay_ns: 90

geometry:
  board_mm: [84, 44]
  bezel_mm: [69, 28] # typical
  viewing_mm: [60.5, 18.5] # typical
  dot_mm: [0.4, 0.45]
  dot_pitch_mm: [0.44, 0.49]
  holes_mm: [[4, 4], [80, 4], [4, 40], [80, 40]] # typical
  hole_diameter_mm: 2.5 # typical

connector:
  pins: [VSS, VDD, VO, A0, CS1, CS2, CL, E, R/W,
         DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, RES, LED+, LED-]
  at_mm: [17.87, 41.5] # typical
  step_mm: [2.54, 0] # typical

glass:
  mode: positive
  polariser: transflective
  duty: 32
  bias: 6
  rise_ms: 225
  fall_ms: 240
  contrast_ratio: 10
  drive_v: 5.5 # 5.7 at 0 C and 5.3 at 50 C

colours: # the shades, the board and the bezel are typical
  glass: "#96CE34"
  backlight: yellow-green
  board: green
  bezel: "#34363A"
