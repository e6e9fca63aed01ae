// Drives the core of lte-fast.tfx with random sizes, stages, stalls and resets, and holds every
// output word to the generated C. Arguments: the data bits to check, and a seed.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <random>
#include <vector>

#include "Vtfx_receiver.h"
#include "tfx_receiver.h"

namespace {

constexpr int SAMPLES_IN_WORD = 6, BITS_IN_WORD = 2, TAIL_SAMPLES = 12;

struct Frame {
  int size, stages, stages_run;
  bool stop;
  std::vector<int32_t> samples, decisions;
};

std::mt19937_64 dice;
int below(int bound) { return static_cast<int>(dice() % bound); }

std::vector<int> lte_sizes() {
  std::vector<int> sizes;
  for (int k = 40; k <= 6144; k += k < 512 ? 8 : k < 1024 ? 16 : k < 2048 ? 32 : 64) sizes.push_back(k);
  return sizes;
}

// The zero codeword in noise. With a mean of 0 nothing converges, and a wide spread saturates.
Frame draw() {
  static const std::vector<int> sizes = lte_sizes();
  static tfx_receiver_state state;
  Frame frame;
  frame.size = sizes[below(2) == 0 ? below(sizes.size()) : sizes.size() - 1 - below(40)];
  frame.stages = below(16) == 0 ? 0 : 1 + below(5);
  frame.stop = below(2) == 0;
  int mean = below(3) * 16, spread = 16 << below(4);
  frame.samples.resize(3 * frame.size + TAIL_SAMPLES);
  for (int32_t &sample : frame.samples) sample = std::clamp(mean + below(2 * spread) - below(2 * spread), -128, 127);
  frame.decisions.resize(frame.size);
  frame.stages_run =
      tfx_receiver_run(&state, frame.stages, frame.stop, frame.size, frame.samples.data(), frame.decisions.data());
  return frame;
}

void tick(Vtfx_receiver &core) {
  core.clk = 0;
  core.eval();
  core.clk = 1;
  core.eval();
}

void offer(Vtfx_receiver &core, const Frame &frame, size_t first) {
  core.s_axis_tdata = 0;
  for (int i = 0; i < SAMPLES_IN_WORD; i++) core.s_axis_tdata |= QData(frame.samples[first + i] & 255) << 8 * i;
  core.s_axis_tuser = first == 0 ? frame.stages | frame.stop << 8 | frame.size << 9 : below(1 << 22);
}

bool is_right(const Vtfx_receiver &core, const Frame &frame, int position) {
  return core.m_axis_tdata == (frame.decisions[position] | frame.decisions[position + 1] << 1) &&
         core.m_axis_tuser == frame.stages_run && core.m_axis_tlast == (position + BITS_IN_WORD == frame.size);
}

}  // namespace

int main(int count, char **arguments) {
  const long wanted = count > 1 ? std::atol(arguments[1]) : 100000000;
  dice.seed(count > 2 ? std::atol(arguments[2]) : 1);
  Verilated::randReset(2);
  Vtfx_receiver core;
  long bits = 0, frames = 0, resets = 0, cycles = 0;

  for (; bits < wanted; resets++) {
    core.rst = 1;
    tick(core);
    core.rst = core.s_axis_tvalid = 0;
    std::deque<Frame> under_way;
    size_t sent = 0;
    int received = 0, idle = 0;
    const int in_stalls = below(3) * below(12), out_stalls = below(3) * below(12);  // in percent

    for (int left = below(2) == 0 ? below(4000) : below(200000); left > 0; left--, cycles++) {
      if (!core.s_axis_tvalid && below(100) >= in_stalls) {
        if (sent == 0) under_way.push_back(draw());
        offer(core, under_way.back(), sent);
        sent = (sent + SAMPLES_IN_WORD) % under_way.back().samples.size();
        core.s_axis_tvalid = 1;
      }
      core.m_axis_tready = below(100) >= out_stalls;
      const bool taken = core.s_axis_tvalid && core.s_axis_tready, given = core.m_axis_tvalid && core.m_axis_tready;
      idle = taken || given ? 0 : idle + 1;
      if (idle > 10000 || (given && (under_way.empty() || !is_right(core, under_way.front(), received)))) {
        std::printf("FAIL: frame %ld, position %d: %s\n", frames, received, given ? "a wrong word" : "it hangs");
        return EXIT_FAILURE;
      }
      if (given && (received += BITS_IN_WORD) == under_way.front().size) {
        bits += received;
        frames++;
        received = 0;
        under_way.pop_front();
      }
      tick(core);
      if (taken) core.s_axis_tvalid = 0;
    }
  }
  std::printf("PASS: %ld bits in %ld frames, %ld resets, %ld cycles\n", bits, frames, resets, cycles);
}
