# From the maker's datasheet. A figure marked "derived" is worked out from others in it, and one
# marked "typical" is not in its text and is that of similar modules.
format: 1
description: Jing Han Da JHD629-204A, 20x4 characters, white on blue

controller: splc780d
oscillator_khz: 270
supply_v: 5
font: a00

columns: 20
rows: 4

timing: # the chip's 3 V figures, which this sheet asks for at 5 V
  cycle_ns: 1000
  write_pulse_ns: 450
  read_pulse_ns: 450
  address_setup_ns: 60
  address_hold_ns: 20
  data_setup_ns: 195
  data_hold_ns: 10
  read_delay_ns: 360

execution:
  at_khz: 250
  clear_us: 1640
  instruction_us: 40
  data_us: 40

geometry:
  board_mm: [98, 60]
  bezel_mm: [97, 39.5] # typical
  viewing_mm: [76, 25.2]
  dot_mm: [0.55, 0.55]
  dot_pitch_mm: [0.6, 0.6]
  character_pitch_mm: [3.55, 5.35]
  holes_mm: [[2.5, 2.5], [95.5, 2.5], [2.5, 57.5], [95.5, 57.5]] # typical
  hole_diameter_mm: 3.2

connector:
  pins: [VSS, VDD, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, LED+, LED-]
  at_mm: [8, 2.5] # typical
  step_mm: [2.54, 0] # typical

glass:
  mode: negative
  polariser: transmissive
  duty: 16
  bias: 5
  rise_ms: 130
  fall_ms: 130
  contrast_ratio: 4
  drive_v: 4.5 # typical

colours: # the shades, the board and the bezel are typical
  glass: "#1246E6"
  backlight: "#DCF6FF" # white
  board: green
  bezel: black
