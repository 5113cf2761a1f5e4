// Strings and streams. The locale plays no part.
#ifndef LMB_TEXT_HPP
#define LMB_TEXT_HPP

#include <istream>
#include <ostream>

#include "operators.hpp"

namespace limbic {

inline std::string to_string(const Int &x, int base = 10) { return detail::read_text(int64_t(x.bit_length() / 3), lmb_int_get_str, x.handle(), base); }
inline std::string to_string(const Rational &x) { return detail::read_text(0, lmb_rat_get_str, x.handle()); }

// So many significant digits, in the context's rounding. With 0 it is the shortest text that reads back.
template <class T, detail::If<detail::is_number<T> && !detail::is_exact(detail::rank<T>)> = 0> std::string to_string(const T &x, int64_t digits = 0) {
    using namespace detail;
    using Get = Family<lmb_dd_get_str, lmb_qd_get_str, lmb_float_get_str, lmb_ball_get_str, lmb_rns_get_str>;
    return read_text(digits ? digits : width(x) / 3, +[](char *buf, size_t size, size_t *length, Raw<T> value, int64_t count) {
        return try_call<Get>(settings.rounding, buf, size, length, value, count);
    }, x.handle(), digits);
}

// A formula's value, to so many significant digits, all proved.
inline std::string digits(const std::string &formula, int64_t count) { return detail::read_text(count, lmb_digits, lmb_ball{}, detail::c_text(formula), count); }

namespace detail {

// x as a stream would write a double, but for the plus sign, the case and the padding.
inline std::string stream_text(const Float &x, std::ios::fmtflags flags, int64_t precision) {
    auto format = [&](lmb_style style, int64_t places) { return read_text(places, lmb_float_format, x.handle(), style, places, lmb_round(settings.rounding)); };
    const auto field = flags & std::ios::floatfield;
    if (field == std::ios::floatfield || class_of(x) > LMB_CLASS_REGULAR) return format(LMB_STYLE_HEX, LMB_SHORTEST);
    const bool general = field != std::ios::fixed && field != std::ios::scientific, point = flags & std::ios::showpoint;
    const int64_t places = general ? std::max<int64_t>(precision, 1) - 1 : precision;
    std::string text = format(field == std::ios::fixed ? LMB_STYLE_FIXED : LMB_STYLE_SCIENTIFIC, places), tail;
    if (const size_t e = text.find('e'); e != text.npos) {
        tail = text.substr(e);
        text.erase(e);
        if (const int64_t exponent = std::stoll(tail.substr(1)); general && exponent >= -4 && exponent <= places)
            text = format(LMB_STYLE_FIXED, places - exponent), tail.clear();
        if (tail.size() == 3) tail.insert(2, 1, '0');
    }
    if (text.find('.') == text.npos) text += '.';
    if (general && !point) text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.' && !point) text.pop_back();
    return text + tail;
}

inline int stream_base(std::ios::fmtflags flags) { return flags & std::ios::hex ? 16 : flags & std::ios::oct ? 8 : 10; }

template <class T> std::string stream_text(const T &x, std::ios::fmtflags flags, int64_t precision) {
    if constexpr (rank<T> == Rank::integer) {
        std::string text = to_string(x, stream_base(flags));
        if (flags & std::ios::showbase && text != "0") text.insert(text[0] == '-', flags & std::ios::hex ? "0x" : flags & std::ios::oct ? "0" : "");
        return text;
    } else if constexpr (rank<T> == Rank::rational) {
        return to_string(x);
    } else if constexpr (rank<T> == Rank::ball) {
        return (flags & std::ios::floatfield) == std::ios::floatfield ? read_text(x.prec() / 4, lmb_ball_get_hex, x.handle()) : to_string(x, precision);
    } else {
        return stream_text(as_float(x), flags, precision);
    }
}

// The characters that may belong to a number, or all of a ball in brackets.
inline std::string read_word(std::istream &in) {
    std::string word;
    const std::istream::sentry ready(in);
    if (!ready) return word;
    if (in.peek() == '[') return std::getline(in, word, ']') && !in.eof() ? word + ']' : word;
    auto belongs = [](int c) { return (c >= '0' && c <= '9') || ((c | 32) >= 'a' && (c | 32) <= 'z') || c == '+' || c == '-' || c == '.' || c == '/' || c == '_'; };
    while (belongs(in.peek())) word += char(in.get());
    return word;
}

} // namespace detail

template <class T, detail::If<detail::is_number<T>> = 0> std::ostream &operator<<(std::ostream &out, const T &x) {
    const std::ios::fmtflags flags = out.flags();
    std::string text = detail::stream_text(x, flags, out.precision() < 0 ? 6 : out.precision());
    if (flags & std::ios::showpos && text[0] != '-' && text[0] != '[') text.insert(0, 1, '+');
    if (flags & std::ios::uppercase)
        for (char &c : text) c = c >= 'a' && c <= 'z' ? char(c - 'a' + 'A') : c;
    if (flags & std::ios::internal && out.width() > std::streamsize(text.size())) {
        const size_t sign = text[0] == '-' || text[0] == '+';
        const bool prefix = text[sign] == '0' && (text[sign + 1] | 32) == 'x';
        text.insert(sign + (prefix ? 2 : 0), size_t(out.width()) - text.size(), out.fill());
    }
    return out << text;
}

// Reads at the precision of x or the context. Bad text sets failbit, and leaves x as it was.
template <class T, detail::If<detail::is_number<T>> = 0> std::istream &operator>>(std::istream &in, T &x) {
    const std::string word = detail::read_word(in);
    try {
        if constexpr (detail::has_prec(detail::rank<T>)) x = T(word, detail::common_prec(x));
        else if constexpr (detail::rank<T> == detail::Rank::integer) x = T(word, word.find_first_of("xX") == word.npos ? detail::stream_base(in.flags()) : 0);
        else x = T(word);
    } catch (const Error &error) {
        if (error.status() == LMB_ERR_MEMORY || error.status() == LMB_ERR_CANCELLED || error.status() == LMB_ERR_ENGINE) throw;
        in.setstate(std::ios::failbit);
    }
    return in;
}

} // namespace limbic

#endif
