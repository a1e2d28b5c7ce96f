// Listens on the player's pins and prints a trace of them, for `ad9364 decode` and `ad9364 diff`.
`timescale 1ns / 1ns
module testbench;
    localparam CLK_MHZ = 2, SKIP_US = 100;
    reg clk = 0, restart = 1, spi_do = 0;
    wire resetb, spi_enb, spi_clk, spi_di, done, failed;

    ad9364_player #(.CLK_MHZ(CLK_MHZ)) player (
        .clk(clk), .restart(restart), .resetb(resetb), .spi_enb(spi_enb), .spi_clk(spi_clk),
        .spi_di(spi_di), .spi_do(spi_do), .done(done), .failed(failed)
    );

    // The waits add up to a million clocks, so the long ones pass in jumps with the clock stopped.
    always begin
        #(500 / CLK_MHZ) clk = 1;
        #(500 / CLK_MHZ) clk = 0;
        if (player.state == player.PAUSE && player.operation == player.WAIT)
            while (player.microseconds + SKIP_US < player.word[17:0])
                #(SKIP_US * 1000) player.microseconds = player.microseconds + SKIP_US;
    end
    initial #2000 restart = 0;

    // In place of a chip: each poll first gets the wrong answer, then the one that it waits for.
    reg [23:0] frame;
    reg ready = 0;
    always @(posedge spi_clk) spi_do <= player.word[player.bits_left[2:0]] ^ !ready;
    always @(negedge spi_clk) frame <= {frame[22:0], spi_di};

    time last = 0;
    task print_delay;
        begin
            $display("D %0d", ($time - last) / 1000);
            last = $time;
        end
    endtask

    always @(posedge resetb) if (!restart) begin
        $display("RESET");
        last = $time;
    end

    always @(posedge spi_enb) if (!restart) begin
        print_delay;
        if (frame[23]) $display("W %h %h", frame[17:8], frame[7:0]);
        else ready = !ready;
    end

    always @(posedge done) begin
        print_delay;
        $finish(0);
    end
    always @(posedge failed) $fatal(1, "the poll at index %0d timed out", player.index);
endmodule
