# From the maker's datasheet. A figure marked "derived" is worked out from others in it, and one
# marked "typical" is not in its text and is that of similar modules.
format: 1
description: Jewel Hill GB202A, 20x2 characters, yellow-green

controller: splc780d # derived: the sheet names no chip, and prints this one's figures
oscillator_khz: 270
supply_v: 5
font: a00

columns: 20
rows: 2

timing:
  cycle_ns: 500
  write_pulse_ns: 230
  read_pulse_ns: 230
  address_setup_ns: 40
  address_hold_ns: 10
  data_setup_ns: 80
  data_hold_ns: 10
  read_delay_ns: 120

execution:
  at_khz: 270
  clear_us: 1520
  instruction_us: 38
  data_us: 38

geometry:
  board_mm: [116, 37]
  bezel_mm: [94, 26] # typical
  viewing_mm: [85, 18.6] # typical
  dot_mm: [0.6, 0.65]
  dot_pitch_mm: [0.65, 0.7]
  character_pitch_mm: [3.7, 5.95]
  holes_mm: [[4, 4], [112, 4], [4, 33], [112, 33]] # typical
  hole_diameter_mm: 3.5 # typical

connector:
  pins: [VSS, VDD, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, LED+, LED-]
  at_mm: [10, 2.5] # typical
  step_mm: [2.54, 0] # typical

glass:
  mode: positive
  polariser: transflective
  duty: 16
  bias: 5
  rise_ms: 225
  fall_ms: 240
  contrast_ratio: 10
  drive_v: 4.3 # 4.5 at 0 C and 4.1 at 50 C; the sheet's electrical table says 4.7

colours: # the shades, the board and the bezel are typical
  glass: yellow-green
  backlight: yellow-green
  board: green
  bezel: black
