// The library inside a host that forks, runs threads, changes the floating-point environment and handles signals.
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cfenv>
#include <thread>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "harness/arrays.hpp"
#include "harness/operations.hpp"
#include "harness/test.hpp"

namespace {

// Results from leaves, the engine and vector kernels, with inexact, subnormal, overflowing and invalid steps.
// It does no floating-point arithmetic of its own.
std::string workload() {
    const char *texts[] = {"1/3", "-2/7", "1e-300", "3e-320", "1.7e308", "inf", "0"};
    std::string results;
    for (const char *first : texts)
        for (const char *second : {"1/7", "1e-10", "inf"}) {
            Float x(200), y(200), z(200);
            Ball ball(100);
            lmb_qd a, b, c;
            double d;
            OK(lmb_float_set_str(x, first, LMB_ROUND_NEAREST));
            OK(lmb_float_set_str(y, second, LMB_ROUND_NEAREST));
            OK(lmb_qd_set_str(&a, first));
            OK(lmb_qd_set_float(&b, y));
            for (const Operation &op : operations) {
                OK(op.on_floats(z, x, y, LMB_ROUND_NEAREST));
                OK(lmb_float_get_double(&d, z, LMB_ROUND_NEAREST));
                results += TEXT(lmb_float_get_str, z, 0, LMB_ROUND_NEAREST);
                OK(lmb_float_set_double(z, d, LMB_ROUND_NEAREST));
                OK(op.on_balls(ball, Ball(first, 100), Ball(second, 100)));
                results += TEXT(lmb_float_get_str, z, 20, LMB_ROUND_NEAREST) + TEXT(lmb_ball_get_str, ball, 0);
                if (op.on_qds && OK(op.on_qds(&c, &a, &b))) results.append(reinterpret_cast<char *>(&c), sizeof c);
                if (!op.on_arrays) continue;
                Array array(std::vector<lmb_qd>(9, a));
                OK(op.on_arrays(array, array, Array(std::vector<lmb_qd>(9, b))));
                results.append(reinterpret_cast<char *>(value_of(array).data()), 9 * sizeof c);
            }
        }
    return results;
}

// Messages are what the engine allocates on its own heap: this many make it collect garbage.
void make_garbage() {
    Float z(53);
    for (int i = 0; i < 30000; i++) EXPECT(lmb_float_set_str(z, "1.00000000000000000000000000,5", LMB_ROUND_NEAREST), LMB_ERR_PARSE);
}

void check_descendants(int generations, const Int &inherited, const std::string &want) {
    mpz_class before = value_of(inherited);
    in_child([&] {
        OK(lmb_int_mul(inherited, inherited, inherited));
        make_garbage();
        CHECK(value_of(inherited) == before * before && workload() == want, "%d generations from the last", generations);
        if (generations > 1) check_descendants(generations - 1, inherited, want);
        return "";
    });
    CHECK(value_of(inherited) == before && workload() == want, "after the fork");
}

struct Environment {
    const char *name;
    void (*enter)();
};

const Environment environments[] = {
    {"upward", [] { fesetround(FE_UPWARD); }},
    {"downward", [] { fesetround(FE_DOWNWARD); }},
    {"toward zero", [] { fesetround(FE_TOWARDZERO); }},
    {"traps", [] { feenableexcept(FE_ALL_EXCEPT); }},
#ifdef __x86_64__
    {"flush to zero, subnormals are zero", [] { _mm_setcsr(_mm_getcsr() | 0x8040); }},
#endif
};

std::vector<unsigned> environment_now() {
    std::vector<unsigned> state{unsigned(fegetround()), unsigned(fegetexcept()), unsigned(fetestexcept(FE_ALL_EXCEPT))};
#ifdef __x86_64__
    state.push_back(_mm_getcsr());
#endif
    return state;
}

std::atomic<int> signals_handled;
void count_signal(int) { signals_handled++; }

void install(int number, void (*handler)(int)) {
    struct sigaction action{};
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    sigaction(number, &action, nullptr);
}

bool counts_on_signal_stack(int number) {
    struct sigaction action;
    sigaction(number, nullptr, &action);
    return action.sa_handler == count_signal && (action.sa_flags & SA_ONSTACK) && (action.sa_flags & SA_RESTART);
}

std::vector<int> blocked_signals() {
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, nullptr, &mask);
    std::vector<int> numbers;
    for (int number = 1; number < NSIG; number++)
        if (sigismember(&mask, number)) numbers.push_back(number);
    return numbers;
}

sigset_t block(int number) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    pthread_sigmask(SIG_BLOCK, &set, nullptr);
    return set;
}

// Repeats `step` on another thread for as long as it lives.
class Background {
    std::atomic<bool> stop{false};
    std::thread thread;

  public:
    explicit Background(std::function<void()> step) : thread([this, step] { do step(); while (!stop); }) {}
    ~Background() {
        stop = true;
        thread.join();
    }
};

} // namespace

TEST(host_gets_the_same_bits_on_each_tier) {
    std::string want = in_child(workload);
    for (const std::string &tier : cpu_tiers())
        CHECK(in_child([&] { return setenv("LIMBIC_CPU", tier.c_str(), 1), workload(); }) == want, "%s", tier.c_str());
}

TEST(host_forks_to_three_generations) { check_descendants(3, Int((mpz_class(1) << 3000) / 7), workload()); }

// A cancelled call leaves a thread to free its million integers. A child has no such thread.
TEST(host_forks_after_a_cancel) {
    constexpr size_t count = 1 << 21;
    const std::vector<int64_t> values(count, 7);
    Array x;
    Monitor monitor;
    OK(lmb_array_new(&x.handle, LMB_KIND_INT, 0, 1, &count));
    OK(lmb_array_set_i64s(x, 0, values.data(), count));
    OK(lmb_monitor_attach(monitor));
    size_t used = memory_used();
    std::atomic<bool> ended{false};
    std::thread watcher([&] {
        for (double progress = 0; progress < 0.5 && !ended; std::this_thread::yield()) lmb_monitor_get_progress(&progress, monitor);
        lmb_monitor_cancel(monitor);
    });
    lmb_status status = lmb_array_add(x, x, x);
    ended = true;
    watcher.join();
    CHECK(status == LMB_OK || status == LMB_ERR_CANCELLED, "%s", lmb_last_error());
    in_child([&] {
        CHECK(memory_used() == used, "%zu bytes were in use before the call, and %zu are in the child", used, memory_used());
        return "";
    });
}

TEST(host_forks_while_another_thread_computes) {
    std::string want = in_child(workload);
    Background busy([&] { CHECK(workload() == want, "in the parent"); }); // the first forks race with the loading
    for (int i = 0; i < 25; i++) CHECK(in_child(workload) == want, "in child %d", i);
}

TEST(host_threads_share_operands_and_race_to_the_first_call) {
    std::string want = in_child(workload);
    {
        auto step = [&] { CHECK(workload() == want, "in a thread"); };
        Background first(step), second(step), third(step);
    }
    const mpz_class value = (mpz_class(1) << 3000) / 7;
    const Int shared(value);
    auto step = [&] {
        std::vector<Int> squares(3000); // enough to make the table of handles grow under its readers
        for (const Int &z : squares) OK(lmb_int_mul(z, shared, shared));
        for (const Int &z : squares) CHECK(value_of(z) == value * value, "in a thread");
    };
    Background first(step), second(step), third(step);
}

TEST_ON_EACH_TIER(host_floating_point_environment_is_ignored_and_kept) {
    std::string want = workload();
    for (const Environment &environment : environments)
        for (bool load_first : {false, true}) {
            std::string got = in_child([&] { // a child loads an engine of its own
                if (load_first) workload();
                feclearexcept(FE_ALL_EXCEPT);
                environment.enter();
                std::vector<unsigned> before = environment_now();
                std::string results = workload();
                make_garbage();
                CHECK(environment_now() == before, "%s", environment.name);
                return results;
            });
            CHECK(got == want, "%s, set %s loading", environment.name, load_first ? "after" : "before");
        }
}

// If one of the engine's threads took either signal, its default action would end the process.
TEST(host_signal_masks_are_kept_and_blocked_signals_wait) {
    sigset_t early = block(SIGTERM);
    std::vector<int> before = blocked_signals();
    workload();
    make_garbage();
    CHECK(blocked_signals() == before, "%zu signals are blocked", blocked_signals().size());
    sigset_t late = block(SIGUSR1);
    kill(getpid(), SIGTERM);
    kill(getpid(), SIGUSR1);
    make_garbage();
    const timespec no_wait{};
    CHECK(sigtimedwait(&early, nullptr, &no_wait) == SIGTERM && sigtimedwait(&late, nullptr, &no_wait) == SIGUSR1, "a signal was lost");
}

TEST(host_signal_handlers_move_to_the_signal_stack_and_run) {
    install(SIGUSR1, count_signal);
    std::string want = workload();
    CHECK(counts_on_signal_stack(SIGUSR1), "a handler from before the first call");
    install(SIGUSR2, count_signal);
    EXPECT(lmb_check_signals(), LMB_OK);
    CHECK(counts_on_signal_stack(SIGUSR2), "a later handler");

    Background storm([target = pthread_self()] {
        pthread_kill(target, SIGUSR1);
        pthread_kill(target, SIGUSR2);
        usleep(50);
    });
    while (signals_handled < 2000) CHECK(workload() == want, "after %d signals", signals_handled.load());
}

TEST(host_signal_handler_cancels_a_call) {
    static Monitor monitor;
    Int x((mpz_class(1) << 2000000) / 7), z;
    OK(lmb_monitor_attach(monitor));
    install(SIGINT, [](int) { lmb_monitor_cancel(monitor); });
    OK(lmb_check_signals());
    Background interrupter([target = pthread_self()] {
        usleep(5000);
        pthread_kill(target, SIGINT);
    });
    lmb_status status;
    do status = lmb_int_mul(z, x, x);
    while (status == LMB_OK);
    EXPECT(status, LMB_ERR_CANCELLED);
}

TEST(host_still_handles_its_own_faults) {
    static void *page = mmap(nullptr, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    install(SIGSEGV, [](int number) {
        count_signal(number);
        mprotect(page, 1, PROT_READ);
    });
    workload();
    CHECK(*static_cast<volatile char *>(page) == 0 && signals_handled == 1, "%d signals", signals_handled.load());
}
