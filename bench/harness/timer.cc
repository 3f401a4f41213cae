#include "bench/harness/timer.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <string>
#include <vector>

namespace {

/* A benchmark's name is its runner's index. */
class KeepBest : public benchmark::BenchmarkReporter {
  public:
    KeepBest(bench_runner *const *runners, bool wall_clock)
        : runners_(runners), wall_clock_(wall_clock) {}

    bool ReportContext(const Context &) override {
        return true;
    }

    void ReportRuns(const std::vector<Run> &runs) override {
        for (const Run &run : runs) {
            if (run.run_type != Run::RT_Iteration)
                continue;
            double &best = runners_[std::stoul(run.run_name.function_name)]->ns;
            best =
                std::min(best, wall_clock_ ? run.GetAdjustedRealTime() : run.GetAdjustedCPUTime());
        }
    }

  private:
    bench_runner *const *runners_;
    bool wall_clock_;
};

bool initialize() {
    static char program[] = "mdu-bench", flag[] = "--benchmark_enable_random_interleaving=true";
    static char *argv[] = {program, flag, nullptr};
    int argc = 2;
    benchmark::Initialize(&argc, argv);
    return true;
}

void call_repeatedly(benchmark::State &state, void (*run)(void *), void *context) {
    for ([[maybe_unused]] auto iteration : state) // NOLINT(clang-analyzer-deadcode.DeadStores)
        run(context);
}

} // namespace

void bench_time(bench_runner *const *runners, size_t count, void *context, bench_effort effort) {
    [[maybe_unused]] static const bool initialized = initialize();
#ifndef __clang_analyzer__ /* which takes the registry's ownership for a leak */
    for (size_t i = 0; i < count; i++) {
        auto *timed = benchmark::RegisterBenchmark(std::to_string(i).c_str(), call_repeatedly,
                                                   runners[i]->run, context);
        timed->Repetitions(effort.repetitions)->MinTime(effort.seconds);
        if (effort.wall_clock)
            timed->UseRealTime();
    }
#endif
    KeepBest reporter(runners, effort.wall_clock);
    benchmark::RunSpecifiedBenchmarks(&reporter);
    benchmark::ClearRegisteredBenchmarks();
}
