// A sketch that finds its backpack, writes a 20x4 through Wire, and reads a character back.
#include <Arduino.h>
#include <Wire.h>

enum {
    RS = 1 << 0,
    RW = 1 << 1,
    E = 1 << 2,
    LED = 1 << 3,
    DATA = 0xF0
};

static const uint8_t address = 0x3F;

static void expand(uint8_t pins)
{
    Wire.beginTransmission(address);
    Wire.write(pins | LED);
    Wire.endTransmission();
}

static void write_nibble(uint8_t pins)
{
    expand(pins);
    expand(pins | E);
    expand(pins);
}

static void write_byte(uint8_t rs, uint8_t value)
{
    write_nibble(rs | (value & DATA));
    write_nibble(rs | value << 4);
}

static uint8_t read_nibble()
{
    expand(DATA | RS | RW);
    expand(DATA | RS | RW | E);
    Wire.requestFrom(address, uint8_t(1));
    expand(DATA | RS | RW);
    return Wire.read() >> 4;
}

static void print_at(uint8_t position, const char *text)
{
    write_byte(0, 0x80 | position);
    while (*text != '\0') {
        write_byte(RS, *text++);
    }
}

void setup()
{
    Serial.begin(115200);
    Wire.begin();
    Wire.beginTransmission(0x68);
    Serial.println(Wire.endTransmission() == 2 ? "no clock chip" : "a clock chip");
    expand(0);
    for (uint8_t i = 0; i < 4; i++) {
        write_nibble(i < 3 ? 0x30 : 0x20);
        delay(5);
    }
    write_byte(0, 0x28);
    write_byte(0, 0x0C);
    write_byte(0, 0x06);
    write_byte(0, 0x01);
    delay(3);
    print_at(0x00, "Wire and a backpack");
    write_byte(0, 0x80);
    char text[] = "It starts with ?";
    text[sizeof text - 2] = read_nibble() << 4;
    text[sizeof text - 2] |= read_nibble();
    print_at(0x54, text);
}

void loop()
{
#ifdef REDRAWS
    print_at(0x40, String(millis()).c_str());
#endif
}
