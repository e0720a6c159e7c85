/* Dijkstra's ring under the central daemon, from every start. A run ends at its first legitimate
   configuration, so any cycle is a livelock, and a search for cycles without progress finds it. */
#define N 8
#define K 8
#define TOKEN(i) (x[i] != x[i - 1])
#define TOKENS ((x[0] == x[N - 1]) + TOKEN(1) + TOKEN(2) + TOKEN(3) + TOKEN(4) + TOKEN(5) + TOKEN(6) + TOKEN(7))
#define COPY(i) d_step { TOKENS > 1 && TOKEN(i) -> x[i] = x[i - 1] }

byte x[N];

active proctype daemon() {
  byte node, value;
  atomic {
    for (node : 0 .. N - 1) {
      select (value : 0 .. K - 1);
      x[node] = value
    }
    node = 0;
    value = 0
  }
end:
  do
  :: d_step { TOKENS > 1 && x[0] == x[N - 1] -> x[0] = (x[0] + 1) % K }
  :: COPY(1)
  :: COPY(2)
  :: COPY(3)
  :: COPY(4)
  :: COPY(5)
  :: COPY(6)
  :: COPY(7)
  od
}
