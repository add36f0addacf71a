# From the maker's datasheet. A figure marked "derived" is worked out from others in it, and one
# marked "typical" is not in its text and is that of similar modules.
format: 1
description: Gemini GCB1602E, 16x2 characters, yellow-green, with VDD on pin 1

controller: splc780d # the sheet says "SPLC780 or equivalent"
oscillator_khz: 270 # what its times are for; a 75k resistor, fitted since 2014, runs faster
supply_v: 5
font: a00

columns: 16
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
  clear_us: 1530
  instruction_us: 39
  data_us: 43
  after_poll_cycles: 0.5

geometry:
  board_mm: [85, 29.5]
  bezel_mm: [69.5, 23.4] # typical
  viewing_mm: [64, 16]
  dot_mm: [0.56, 0.66]
  dot_pitch_mm: [0.6, 0.7] # derived from the character's 2.96 x 5.56
  character_pitch_mm: [3.55, 5.94] # typical
  holes_mm: [[2.5, 2.5], [82.5, 2.5], [2.5, 27], [82.5, 27]] # typical
  hole_diameter_mm: 2.5 # typical

connector:
  pins: [VDD, VSS, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7]
  at_mm: [5.04, 22.37] # typical
  step_mm: [0, -2.54] # typical
  second_row_mm: [-2.54, 0] # typical

glass:
  mode: positive
  polariser: transflective # typical
  duty: 16
  bias: 5
  rise_ms: 250 # at most
  fall_ms: 250 # at most
  contrast_ratio: 4 # at least
  drive_v: 4.7

colours: # the shades, the board and the bezel are typical
  glass: "#B8CE24"
  backlight: yellow-green
  board: "#1F7D3C"
  bezel: silver
