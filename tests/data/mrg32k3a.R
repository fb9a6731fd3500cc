# Writes mrg32k3a.json: Rscript mrg32k3a.R > mrg32k3a.json
RNGkind("L'Ecuyer-CMRG")
listed <- function(x, form) paste0("[", paste(sprintf(form, x), collapse = ", "), "]")
record <- function(seed, jump, state) {
  assign(".Random.seed", state, envir = globalenv())
  u <- runif(10000)[c(1:5, 10000)]
  sprintf('  {"seed": %.0f, "jump": "%s", "state": %s,\n   "first_five_and_10000th": %s}',
          seed, jump, listed(state[-1] %% 2^32, "%.0f"), listed(u, "%.17g"))
}
rows <- c()
for (seed in c(1, 12345, 4294944442)) {
  start <- c(10407L, rep(as.integer(if (seed >= 2^31) seed - 2^32 else seed), 6))
  stream <- parallel::nextRNGStream(start)
  rows <- c(rows, record(seed, "none", start),
            record(seed, "substream", parallel::nextRNGSubStream(start)),
            record(seed, "stream", stream),
            record(seed, "two streams", parallel::nextRNGStream(stream)))
}
cat(sprintf('{"source": "%s", "rows": [\n%s\n]}\n', R.version.string, paste(rows, collapse = ",\n")))
