/*
 * The board's side of Wend's rcp driver. C99, no heap, no library calls. It compiles as C++ too.
 * SPDX-License-Identifier: Apache-2.0
 *
 * Define the four rcp_hw_ functions. In the main loop, and never from an interrupt, give each received byte to
 * rcp_receive, and call rcp_poll at least every few milliseconds: it cuts the power when the host falls silent.
 *
 * The messages are those of Busch's Robot Communication Protocol (2016). The frame, the payloads and the code 0x62
 * are Wend's own, and are described in docs/robots.md.
 */
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Yours to define. */
void rcp_hw_write(uint8_t byte);                     /* sends a byte to the host */
uint32_t rcp_hw_millis(void);                        /* since power-up; may wrap */
void rcp_hw_set_pwm(int16_t left, int16_t right);    /* -1000 to 1000, forwards positive; 0 stops */
void rcp_hw_encoders(int32_t *left, int32_t *right); /* running counts, forwards positive; may wrap */

/* Yours to call. */
void rcp_receive(uint8_t byte);
void rcp_poll(void);
void rcp_log(const char *text); /* shows up to 48 bytes on the host */

#ifdef __cplusplus
}
#endif

enum { RCP_VERSION = 1, RCP_FLAG = 0x7e, RCP_ESCAPE = 0x7d, RCP_FLIP = 0x20, RCP_OVERHEAD = 5, RCP_PAYLOAD = 48 };

enum {
    RCP_LOG = 0x11,
    RCP_HEARTBEAT = 0x12,
    RCP_SET_PWM = 0x22,
    RCP_GET_ENCODERS = 0x42,
    RCP_SET_PWM_GET_ENCODERS = 0x62,
    RCP_SET_PARAMETER = 0xf2,
    RCP_GET_PARAMETER = 0xf4
};

enum { RCP_WATCHDOG_MS = 1, RCP_MAX_PWM = 2 };

static uint8_t rcp_body[RCP_OVERHEAD + RCP_PAYLOAD + 1]; /* the spare byte marks a frame that is too long */
static uint8_t rcp_size;
static uint8_t rcp_escaped;
static uint8_t rcp_powered;
static uint32_t rcp_commanded_at;
static uint16_t rcp_watchdog_ms = 250;
static uint16_t rcp_max_pwm = 1000;

/* CRC-16/CCITT-FALSE, which begins at 0xffff. */
static uint16_t rcp_crc(uint16_t crc, uint8_t byte) {
    crc = (uint16_t)(crc ^ ((unsigned)byte << 8));
    for (uint8_t bit = 0; bit < 8; bit++) {
        crc = (uint16_t)(((unsigned)crc << 1) ^ ((crc & 0x8000u) ? 0x1021u : 0u));
    }
    return crc;
}

/* Sends a byte of a frame's body, and returns the checksum with it. */
static uint16_t rcp_put(uint16_t crc, uint8_t byte) {
    if (byte == RCP_FLAG || byte == RCP_ESCAPE) {
        rcp_hw_write(RCP_ESCAPE);
        rcp_hw_write((uint8_t)(byte ^ RCP_FLIP));
    } else {
        rcp_hw_write(byte);
    }
    return rcp_crc(crc, byte);
}

static void rcp_send(uint8_t code, uint8_t sequence, const uint8_t *payload, uint8_t length) {
    rcp_hw_write(RCP_FLAG);
    uint16_t crc = rcp_put(rcp_put(rcp_put(0xffffu, length), code), sequence);
    for (uint8_t i = 0; i < length; i++) {
        crc = rcp_put(crc, payload[i]);
    }
    rcp_put(0, (uint8_t)crc);
    rcp_put(0, (uint8_t)(crc >> 8));
    rcp_hw_write(RCP_FLAG);
}

static uint16_t rcp_load(const uint8_t *from) {
    return (uint16_t)(from[0] | ((unsigned)from[1] << 8));
}

static void rcp_store(uint8_t *to, uint32_t value, uint8_t bytes) {
    for (uint8_t i = 0; i < bytes; i++) {
        to[i] = (uint8_t)(value >> (8 * i));
    }
}

static int16_t rcp_power(const uint8_t *from) {
    int32_t power = (int32_t)rcp_load(from) - ((from[1] & 0x80) ? (int32_t)65536 : 0);
    int32_t most = rcp_max_pwm;
    return (int16_t)(power > most ? most : power < -most ? -most : power);
}

static void rcp_set_pwm(const uint8_t *payload) {
    int16_t left = rcp_power(payload);
    int16_t right = rcp_power(payload + 2);
    rcp_commanded_at = rcp_hw_millis();
    rcp_powered = left != 0 || right != 0;
    rcp_hw_set_pwm(left, right);
}

static uint8_t rcp_encoders(uint8_t *reply) {
    int32_t left;
    int32_t right;
    rcp_hw_encoders(&left, &right);
    rcp_store(reply, rcp_hw_millis(), 4);
    rcp_store(reply + 4, (uint32_t)left, 4);
    rcp_store(reply + 8, (uint32_t)right, 4);
    return 12;
}

/* A value out of range is ignored, so the watchdog cannot be switched off. */
static void rcp_set_parameter(uint8_t id, uint16_t value) {
    if (id == RCP_WATCHDOG_MS && value >= 20 && value <= 2000) {
        rcp_watchdog_ms = value;
    } else if (id == RCP_MAX_PWM && value <= 1000) {
        rcp_max_pwm = value;
    }
}

/* Gives the value in force, or the id alone if there is no such parameter. */
static uint8_t rcp_parameter(uint8_t id, uint8_t *reply) {
    reply[0] = id;
    rcp_store(reply + 1, id == RCP_WATCHDOG_MS ? rcp_watchdog_ms : rcp_max_pwm, 2);
    return (id == RCP_WATCHDOG_MS || id == RCP_MAX_PWM) ? 3 : 1;
}

static void rcp_handle(uint8_t code, uint8_t sequence, const uint8_t *payload, uint8_t length) {
    uint8_t reply[12] = {0};
    uint8_t size = 0;
    if (code == RCP_HEARTBEAT && length == 0) {
        reply[size++] = RCP_VERSION;
    } else if (code == RCP_SET_PWM && length == 4) {
        rcp_set_pwm(payload);
    } else if (code == RCP_GET_ENCODERS && length == 0) {
        size = rcp_encoders(reply);
    } else if (code == RCP_SET_PWM_GET_ENCODERS && length == 4) {
        rcp_set_pwm(payload);
        size = rcp_encoders(reply);
    } else if (code == RCP_SET_PARAMETER && length == 3) {
        rcp_set_parameter(payload[0], rcp_load(payload + 1));
        size = rcp_parameter(payload[0], reply);
    } else if (code == RCP_GET_PARAMETER && length == 1) {
        size = rcp_parameter(payload[0], reply);
    } else {
        rcp_log("unknown message");
        return;
    }
    rcp_send((uint8_t)(code + 1), sequence, reply, size);
}

static int rcp_is_sound(void) {
    uint16_t crc = 0xffffu;
    if (rcp_size < RCP_OVERHEAD || rcp_size == sizeof rcp_body || rcp_body[0] != rcp_size - RCP_OVERHEAD) {
        return 0;
    }
    for (uint8_t i = 0; i < rcp_size - 2; i++) {
        crc = rcp_crc(crc, rcp_body[i]);
    }
    return crc == rcp_load(rcp_body + rcp_size - 2);
}

void rcp_receive(uint8_t byte) {
    if (byte == RCP_FLAG) {
        if (rcp_is_sound()) {
            rcp_handle(rcp_body[1], rcp_body[2], rcp_body + 3, rcp_body[0]);
        }
        rcp_size = 0;
    } else if (byte != RCP_ESCAPE && rcp_size < sizeof rcp_body) {
        rcp_body[rcp_size++] = (uint8_t)(rcp_escaped ? byte ^ RCP_FLIP : byte);
    }
    rcp_escaped = byte == RCP_ESCAPE;
}

void rcp_poll(void) {
    if (rcp_powered && (uint32_t)(rcp_hw_millis() - rcp_commanded_at) > rcp_watchdog_ms) {
        rcp_powered = 0;
        rcp_hw_set_pwm(0, 0);
        rcp_log("watchdog: power cut");
    }
}

void rcp_log(const char *text) {
    uint8_t length = 0;
    while (length < RCP_PAYLOAD && text[length] != '\0') {
        length++;
    }
    rcp_send(RCP_LOG, 0, (const uint8_t *)text, length);
}
