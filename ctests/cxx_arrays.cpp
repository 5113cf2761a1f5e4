// The arrays of limbic.hpp.
#include "harness/test.hpp"

#include <sstream>

#include "harness/throws.hpp"

namespace lb = limbic;

namespace {

using Floats = lb::Array<lb::Float>;
using Ints = lb::Array<lb::Int>;

static_assert(std::is_same_v<decltype(Ints() * 2), Ints> && std::is_same_v<decltype(Ints() / 2), Floats> && std::is_same_v<decltype(Ints() + 0.5), Floats>);
static_assert(std::is_same_v<decltype(lb::Array<lb::QDBall>() + lb::Float()), lb::Array<lb::Ball>>);
static_assert(std::is_same_v<decltype(std::declval<const Ints &>().transpose()), lb::View<const lb::Int>>);

template <class T> std::string shown(const T &x) {
    std::ostringstream out;
    out << x;
    return out.str();
}

#define SHOWS(x, text) CHECK(shown(x) == text, "%s", shown(x).c_str())

} // namespace

TEST(cxx_array_elements_are_those_of_the_scalars) {
    for (int i = 0; i < 100; i++) {
        std::vector<lb::Float> xs;
        std::vector<lb::Int> ns;
        const int64_t prec = edge_prec();
        for (int k = 0; k < 5; k++) xs.emplace_back(format("%Ra", *edge_regular(prec, 5)), prec), ns.emplace_back(edge_integer(random_in(1, 700)).get_str());
        const Floats x = Floats::from(xs);
        const Ints n = Ints::from(ns);
        const lb::Context context(edge_prec(), lb::Round(pick(modes).ours));
        const Floats z = exp(x) * n - 0.1, table = x.reshape({5, 1}) / n;
        const lb::Array<lb::Ball> balls = n * lb::Ball(3);
        for (size_t k = 0; k < 5; k++)
            CHECK(z(k) == exp(xs[k]) * ns[k] - 0.1 && table(2, k) == xs[2] / ns[k] && contains(balls(k), 3 * ns[k]) && x.prec() == prec, "element %zu", k);
    }
}

TEST(cxx_arrays_are_values_and_views_write_through) {
    Ints a = {{1, 2, 3}, {4, 5, 6}};
    const Ints copy = a;
    a.select(1, 0) = 7;
    a.select(0, 1) = a.select(0, 0).slice(0, 2, 3, -1);
    a.transpose().select(0, 1) *= 10;
    SHOWS(a, "[[7, 20, 3], [3, 20, 7]]");
    SHOWS(a.select(0, 0) + 1, "[8, 21, 4]");
    SHOWS(sum(copy, -1), "[6, 15]");
    SHOWS(matmul(copy, copy.transpose()), "[[14, 32], [32, 77]]");
    SHOWS(lb::convolve({1, 1}, {1, 2, 1}), "[1, 3, 3, 1]");
    SHOWS(lb::Formula("x^2 + y")(copy, 0.5), "[[1.5, 4.5, 9.5], [16.5, 25.5, 36.5]]");
    SHOWS(lb::Array<lb::DD>::from(std::vector<double>{0.5, 2}) * lb::QD(3), "[1.5, 6]");
    CHECK(a(0, 0) == 7 && max(copy) == 6 && dot(copy, copy) == 91 && test(copy, LMB_GT, 4.5) == std::vector<uint8_t>({0, 0, 0, 0, 1, 1}), "reductions");
    const uint64_t id = a.handle().id;
    const Ints moved = -(std::move(a) + copy);
    CHECK(moved.handle().id == id && moved(1, 2) == -13 && a.size() == 0, "a temporary is reused");
    THROWS(copy + copy.transpose(), LMB_ERR_SHAPE);
    THROWS(copy(0, 3), LMB_ERR_ARGUMENT);
    THROWS(sum(copy, 2), LMB_ERR_ARGUMENT);
    THROWS(Ints({{1, 2, 3}, {4}}), LMB_ERR_SHAPE);
    THROWS(Ints::full({2}, lb::Rational(1, 2)), LMB_ERR_DOMAIN);
}

TEST(cxx_arrays_solve_systems) {
    const lb::Array<lb::Ball> a = {{4, 2}, {2, 10}}, x = solve(a, Ints{1, 0});
    CHECK(contains(x(0), lb::Rational(5, 18)) && x(0).accurate_bits() > 240 && contains(det(a), 36) && contains(inv(a)(1, 1), lb::Rational(1, 9)), "%s", shown(x).c_str());
    const Floats m(a), tall = {{1, 0}, {1, 1}, {1, 2}};
    SHOWS(cholesky(m), "[[2, 0], [1, 3]]");
    SHOWS(lu(m).upper, "[[4, 2], [0, 9]]");
    SHOWS(lstsq(tall, Floats{1, 3, 5}), "[1, 2]");
    THROWS(inv(Floats::full({2, 2}, "1")), LMB_ERR_SINGULAR);
    THROWS(lu(Floats::zeros({size_t(1) << 47, 0})), LMB_ERR_SHAPE);
}

TEST(cxx_arrays_come_from_tables) {
    const Floats a = Floats::from_table("name;x;y\nfirst;1,5;2\n", "columns=2,1", 80);
    CHECK(a.shape() == lb::Shape({1, 2}) && a.prec() == 80 && a(0, 1) == 1.5, "%s", shown(a).c_str());
    const auto balls = lb::Array<lb::QDBall>::from_table("1;2\n");
    SHOWS(balls + balls, "[[2, 4]]");
}
