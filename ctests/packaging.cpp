// What a user's compiler and linker see.
#include <set>

#include "harness/calls.hpp"
#include "harness/test.hpp"

TEST(header_compiles_alone_as_c99_and_cxx11) {
    for (std::string compiler : {"${CC:-cc} -x c -std=c99", "${CXX:-c++} -x c++ -std=c++11"})
        output_of("printf '#include <limbic.h>\\n#include <limbic.h>\\n' | " + compiler + " -pedantic -Wall -Wextra -Werror -Iinclude -fsyntax-only - 2>&1");
}

// GNU's dialect counts them among the arithmetic types, and the C interface would cut them short.
TEST(cxx_header_takes_no_128_bit_built_in_numbers) {
    const std::string program = R"(#include <limbic.hpp>
        template <class N, class = void> constexpr bool shifts = false;
        template <class N> constexpr bool shifts<N, decltype(void(limbic::Int() << N()))> = true;
        template <class N, class = void> constexpr bool scales = false;
        template <class N> constexpr bool scales<N, decltype(void(ldexp(limbic::Float(), N())))> = true;
        static_assert(shifts<long> && !shifts<__int128> && scales<long> && !scales<__int128>);
        #ifdef __SIZEOF_FLOAT128__
        static_assert(!std::is_constructible_v<limbic::DD, __float128>);
        #endif)";
    output_of("echo '" + program + "' | ${CXX:-c++} -x c++ -std=gnu++17 -Iinclude -fsyntax-only - 2>&1");
}

// So a new function cannot be exported without the tests of bad arguments, failed allocations and cancels.
TEST(exports_are_just_the_functions_in_the_table_of_calls) {
    std::set<std::string> expected(std::begin(functions_without_status), std::end(functions_without_status));
    Scene scene(256, 5);
    for (size_t row = 0, rows = scene.rows(); row < rows; row++) expected.insert(scene.reset(row).name);
    for (const std::string &line : split(output_of("nm -D --defined-only '" + library_path() + "'"), '\n')) {
        std::vector<std::string> fields = split(line, ' ');
        if (fields.at(1) == "A") continue; // the name of a version
        if (split(fields.at(2), '@').back() == "LIMBIC_PRIVATE") continue; // for the MPFR drop-in
        std::string name = split(fields.at(2), '@').at(0);
        CHECK(name.rfind("lmb_", 0) == 0 && expected.erase(name), "%s is exported, and has no row in harness/calls.cpp", name.c_str());
    }
    CHECK(expected.empty(), "%s is not exported", expected.begin()->c_str());
}

TEST(library_has_its_soname_and_links_no_peer) {
    std::string dynamic = output_of("LC_ALL=C readelf -d '" + library_path() + "' '" + library_folder() + "/liblimbic-engine.so'");
    CHECK(contains(dynamic, "soname: [liblimbic.so.0]") && contains(dynamic, "Shared library: [libc."), "%s", dynamic.c_str());
    for (std::string peer : {"gmp", "mpfr", "flint", "qd", "limbic-engine"})
        CHECK(!contains(dynamic, "Shared library: [lib" + peer), "%s", dynamic.c_str());
}
