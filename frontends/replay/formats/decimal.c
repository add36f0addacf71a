#include "frontends/replay/formats/decimal.h"

#include <math.h>

enum {
    MAX_DIGITS = 19,
    MAX_EXPONENT = 9999
};

const uint64_t lcdemu_powers_of_ten[MAX_DIGITS + 1] = {1,
                                                       10,
                                                       100,
                                                       1000,
                                                       10000,
                                                       100000,
                                                       1000000,
                                                       10000000,
                                                       100000000,
                                                       1000000000,
                                                       10000000000,
                                                       100000000000,
                                                       1000000000000,
                                                       10000000000000,
                                                       100000000000000,
                                                       1000000000000000,
                                                       10000000000000000,
                                                       100000000000000000,
                                                       1000000000000000000,
                                                       10000000000000000000U};

static bool take_sign(lcdemu_span *text)
{
    return !lcdemu_span_take(text, "+") &&
           (lcdemu_span_take(text, "-") || lcdemu_span_take(text, "−"));
}

static size_t take_digits(lcdemu_span *text, bool fraction, lcdemu_decimal *number)
{
    size_t count = 0;
    for (; count < text->size && lcdemu_is_digit(text->text[count]); count++) {
        if (number->digits < lcdemu_powers_of_ten[MAX_DIGITS - 1]) {
            number->digits = number->digits * 10 + (uint64_t)(text->text[count] - '0');
            number->exponent -= fraction;
        } else {
            number->exponent += !fraction;
        }
    }
    *text = lcdemu_span_from(*text, count);
    return count;
}

static void take_exponent(lcdemu_span *text, lcdemu_decimal *number)
{
    lcdemu_span rest = *text;
    lcdemu_decimal power = {0};
    if (lcdemu_span_take(&rest, "e")) {
        power.negative = take_sign(&rest);
        if (take_digits(&rest, false, &power) > 0) {
            int size = power.digits < MAX_EXPONENT ? (int)power.digits : MAX_EXPONENT;
            number->exponent += power.negative ? -size : size;
            *text = rest;
        }
    }
}

bool lcdemu_decimal_take(lcdemu_span *text, lcdemu_decimal *number)
{
    lcdemu_span rest = *text;
    *number = (lcdemu_decimal){.negative = take_sign(&rest)};
    size_t count = take_digits(&rest, false, number);
    if (lcdemu_span_take(&rest, ".") || lcdemu_span_take(&rest, ",")) {
        count += take_digits(&rest, true, number);
    }
    if (count == 0) {
        return false;
    }
    take_exponent(&rest, number);
    *text = rest;
    return true;
}

bool lcdemu_decimal_parse(lcdemu_span text, lcdemu_decimal *number)
{
    return lcdemu_decimal_take(&text, number) && text.size == 0;
}

bool lcdemu_decimal_is_whole(lcdemu_decimal number)
{
    return number.exponent >= 0 || number.digits == 0 ||
           (number.exponent >= -MAX_DIGITS &&
            number.digits % lcdemu_powers_of_ten[-number.exponent] == 0);
}

double lcdemu_decimal_value(lcdemu_decimal number)
{
    double digits = number.negative ? -(double)number.digits : (double)number.digits;
    if (number.digits == 0) {
        return 0;
    }
    return number.exponent < 0 ? digits / pow(10, -number.exponent)
                               : digits * pow(10, number.exponent);
}

bool lcdemu_decimal_round(lcdemu_decimal number, int shift, int64_t *rounded)
{
    int exponent = number.exponent + shift;
    uint64_t size = 0;
    if (exponent < 0 && exponent >= -MAX_DIGITS) {
        uint64_t divisor = lcdemu_powers_of_ten[-exponent];
        size = (number.digits + divisor / 2) / divisor;
    } else if (exponent >= 0 && number.digits != 0 &&
               (exponent > MAX_DIGITS ||
                __builtin_mul_overflow(number.digits, lcdemu_powers_of_ten[exponent], &size))) {
        return false;
    }
    if (size >= UINT64_C(1) << 62) {
        return false;
    }
    *rounded = number.negative ? -(int64_t)size : (int64_t)size;
    return true;
}
