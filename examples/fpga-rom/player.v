// Plays the exported ROM: resets the chip, writes, waits and polls, then raises `done`.
// SPI runs at half of `clk`, which may therefore be up to 100 MHz.
module ad9364_player #(parameter CLK_MHZ = 20) (
    input  wire clk,
    input  wire restart,
    output reg  resetb,
    output reg  spi_enb,
    output reg  spi_clk,
    output reg  spi_di,
    input  wire spi_do,
    output reg  done,
    output reg  failed  // a poll timed out; `index` says which
);
    localparam [4:0] WRITE = 1, WAIT = 2, POLL = 3, RESET = 4;
    localparam [2:0] FETCH = 0, BEGIN = 1, SHIFT = 2, CHECK = 3, PAUSE = 4, STOPPED = 5;
    localparam POLL_TIMEOUT_US = 24_000_000;

    reg  [15:0] index;
    wire [31:0] word;
    ad9364_rom rom (.clk(clk), .index(index), .word(word));

    wire [4:0]  operation = word[31:27];
    wire [7:0]  mask = word[26:19];
    wire [23:0] frame = {word[18], 5'd0, word[17:0]};

    reg [2:0]  state;
    reg [4:0]  bits_left;
    reg [7:0]  answer;
    reg [7:0]  ticks;
    reg [24:0] microseconds;  // since this word was fetched

    task next_word;
        begin
            index <= index + 1'd1;
            state <= FETCH;
        end
    endtask

    always @(posedge clk)
        if (restart || state == FETCH) {ticks, microseconds} <= 0;
        else if (ticks == CLK_MHZ - 1) {ticks, microseconds} <= {8'd0, microseconds + 25'd1};
        else ticks <= ticks + 1'd1;

    always @(posedge clk)
        if (restart) begin
            {resetb, spi_enb, spi_clk, spi_di, done, failed} <= 6'b110000;
            index <= 0;
            state <= FETCH;
        end else case (state)
            FETCH: state <= BEGIN;
            BEGIN: case (operation)
                WRITE, POLL: {spi_enb, bits_left, state} <= {1'b0, 5'd24, SHIFT};
                WAIT, RESET: state <= PAUSE;
                default: {done, state} <= {1'b1, STOPPED};
            endcase
            // Mode 1: data changes on the rising edge and is sampled on the falling one.
            SHIFT: if (spi_clk) begin
                spi_clk <= 0;
                answer <= {answer[6:0], spi_do};
            end else if (bits_left != 0) begin
                spi_clk <= 1;
                spi_di <= frame[bits_left - 1'd1];
                bits_left <= bits_left - 1'd1;
            end else {spi_enb, state} <= {1'b1, CHECK};
            CHECK: if (operation == WRITE || (answer & mask) == word[7:0]) next_word;
                else if (microseconds < POLL_TIMEOUT_US) state <= BEGIN;
                else {failed, state} <= {1'b1, STOPPED};
            PAUSE: begin
                resetb <= operation != RESET || microseconds > 1000;
                if (microseconds > (operation == RESET ? 2001 : word[17:0])) next_word;
            end
            default: ;
        endcase
endmodule
