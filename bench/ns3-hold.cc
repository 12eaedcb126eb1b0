// The hold model on ns-3's default event queue: each event schedules one more, an exponential time ahead.
// usage: ns3-hold PENDING EVENTS
#include <ns3/core-module.h>
#include <chrono>
#include <cstdio>
#include <random>
#include <vector>
using namespace ns3;

static std::vector<int64_t> delays(1 << 16);
static long done = 0, total = 0;

static void Hold() {
  if (++done == total) Simulator::Stop();
  Simulator::Schedule(NanoSeconds(delays[done & 0xffff]), &Hold);
}

int main(int, char** argv) {
  int pending = atoi(argv[1]);
  total = atol(argv[2]);
  std::mt19937 generator(1);
  std::exponential_distribution<double> gap(1e-6);
  for (auto& delay : delays) delay = gap(generator);
  for (int i = 0; i < pending; i++) Simulator::Schedule(NanoSeconds((int64_t)gap(generator)), &Hold);
  auto start = std::chrono::steady_clock::now();
  Simulator::Run();
  double s = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  printf("events_per_s=%.0f\n", total / s);
  Simulator::Destroy();
}
