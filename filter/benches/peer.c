/* Runs libad9361's designer for design.rs. Usage: peer RATE RUNS
 * Prints a line for Rx and one for Tx: the least CPU time in seconds, the six clocks, the FIR's
 * gain, and the taps. */
#include <ad9361.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static void design(const struct filter_design_parameters *side, int runs)
{
    short taps[128];
    int count = 0, gain = 0;
    double quickest = 1e9;
    for (int run = 0; run < runs; run++) {
        struct filter_design_parameters copy = *side;
        double start = now();
        if (ad9361_generate_fir_taps(&copy, taps, &count, &gain) < 0)
            exit(1);
        double taken = now() - start;
        if (taken < quickest)
            quickest = taken;
    }
    double fir = side->Rdata * side->FIR, first = fir * side->HB1, second = first * side->HB2;
    printf("%.9f %.0f %.0f %.0f %.0f %.0f %.0f %d", quickest, side->PLL_rate,
           second * side->HB3, second, first, fir, side->Rdata, gain);
    for (int tap = 0; tap < count; tap++)
        printf(" %d", taps[tap]);
    printf("\n");
}

int main(int count, char **arguments)
{
    struct filter_design_parameters rx, tx;
    if (count != 3 || ad9361_calculate_rf_clock_chain_fdp(&tx, &rx, atol(arguments[1])) < 0)
        return 1;
    design(&rx, atoi(arguments[2]));
    design(&tx, atoi(arguments[2]));
    return 0;
}
