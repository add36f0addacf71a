// Writes "FPGA" to an HD44780 on an 8-bit bus, one byte every 4.2 ms of a 1 MHz clock.
module greeter (
    input clk,
    output reg rs = 0,
    output reg e = 0,
    output reg [7:0] db = 0,
    output done
);
    localparam POWER_ON_STEPS = 10, INSTRUCTIONS = 7, BYTES = 11;
    localparam [8*BYTES-1:0] SCRIPT = {56'h38_38_38_38_0C_01_06, "FPGA"};

    integer tick = 0;
    integer step = -POWER_ON_STEPS;
    assign done = step == BYTES;

    always @(posedge clk) if (!done) begin
        tick <= tick == 4199 ? 0 : tick + 1;
        if (tick == 4199) step <= step + 1;
        if (step >= 0) begin
            rs <= step >= INSTRUCTIONS;
            db <= SCRIPT[8*(BYTES-1-step)+:8];
            e <= tick == 1;
        end
    end
endmodule
