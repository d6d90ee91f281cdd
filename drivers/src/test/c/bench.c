/*
 * Runs rcp_device.c in step with a test. For each line "MILLIS LEFT_COUNT RIGHT_COUNT xHEX" it receives the bytes,
 * polls, and prints "xHEX LEFT_PWM RIGHT_PWM" with the bytes that the device sent.
 */
#include <stdio.h>

#include "../../../firmware/rcp_device.c"

static long long millis, counts[2];
static int power[2];

void rcp_hw_write(uint8_t byte) { printf("%02x", byte); }

uint32_t rcp_hw_millis(void) { return (uint32_t)millis; }

void rcp_hw_set_pwm(int16_t left, int16_t right) {
    power[0] = left;
    power[1] = right;
}

void rcp_hw_encoders(int32_t *left, int32_t *right) {
    *left = (int32_t)counts[0];
    *right = (int32_t)counts[1];
}

int main(void) {
    static char hex[65536];
    while (scanf("%lld %lld %lld %65535s", &millis, &counts[0], &counts[1], hex) == 4) {
        unsigned byte;
        putchar('x');
        for (const char *at = hex + 1; sscanf(at, "%2x", &byte) == 1; at += 2) {
            rcp_receive((uint8_t)byte);
        }
        rcp_poll();
        printf(" %d %d\n", power[0], power[1]);
        fflush(stdout);
    }
    return 0;
}
