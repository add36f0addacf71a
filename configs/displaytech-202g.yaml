# From the maker's datasheet. A figure marked "derived" is worked out from others in it, and one
# marked "typical" is not in its text and is that of similar modules.
format: 1
description: Displaytech 202G, 20x2 characters, white on blue

controller: st7066u # derived: the sheet names no chip, and prints this one's bus timing
oscillator_khz: 270
supply_v: 5
font: a00

columns: 20
rows: 2

timing:
  cycle_ns: 1200
  write_pulse_ns: 140
  read_pulse_ns: 140
  address_setup_ns: 0
  address_hold_ns: 10
  data_setup_ns: 40
  data_hold_ns: 10
  read_delay_ns: 100

execution:
  at_khz: 270
  clear_us: 1530
  instruction_us: 39
  data_us: 43

geometry:
  board_mm: [116, 37]
  bezel_mm: [92, 29] # typical
  viewing_mm: [85, 18.6]
  dot_mm: [0.6, 0.65]
  dot_pitch_mm: [0.65, 0.7]
  character_pitch_mm: [3.7, 5.95]
  holes_mm: [[4, 4], [112, 4], [4, 33], [112, 33]] # typical
  hole_diameter_mm: 3.5 # typical

connector:
  pins: [VSS, VDD, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, LED+, LED-]
  at_mm: [7.04, 27.39] # typical
  step_mm: [0, -2.54] # typical
  second_row_mm: [-2.54, 0] # typical

glass:
  mode: negative
  polariser: transmissive
  duty: 16
  bias: 5 # typical
  rise_ms: 150
  fall_ms: 150
  contrast_ratio: 3
  drive_v: 4.2 # at most 4.7 at 0 C, at least 3.7 at 50 C

colours: # the shades, the board and the bezel are typical
  glass: "#2735C4"
  backlight: "#E4F0FF" # white
  board: "#12604A"
  bezel: black
