# What the study's schema expects at each key, where an R value does not tell.
# R has no scalars, so 5 may be a number or a list of one. In a path, "*" stands for any name or position.
#
#   array    a list of numbers or words, even of one
#   records  a list of tables
#   table    names with values, which a named vector may give
#   draws    a table of columns, or the path of a file

design_shapes <- c(factors = "table", "factors/*" = "array", "*" = "array")

study_shapes <- function() {
  marginal <- c(values = "array", weights = "array", uniform = "array", normal = "array", lognormal = "array")
  prior <- c(draws = "draws", "draws/*" = "array", under("*", marginal))
  fitted <- c(constants = "table", by = "table", bounds = "table", "bounds/*" = "array", prior = "table", under("prior", prior))
  c(
    model = "table",
    "model/constants" = "table",
    "model/by" = "table",
    curves = "table",
    "curves/*" = "table",
    under("curves/*", fitted),
    "curves/*/guess" = "records",
    "curves/*/guess/*" = "table",
    effect = "table",
    under("effect/max", marginal),
    doses = "table",
    "doses/range" = "array",
    "doses/levels" = "array",
    "doses/arms" = "records",
    "doses/arms/*" = "table",
    "doses/min_weight" = "records",
    "doses/min_weight/*" = "table",
    "doses/min_weight/*/where" = "table",
    "doses/allocated" = "table",
    under("doses/allocated", design_shapes),
    factors = "table",
    "factors/*" = "table",
    "factors/*/*" = "array",
    comparator = "table",
    under("comparator/mean", marginal),
    target = "table",
    "target/where" = "table",
    "target/over" = "array",
    optional = "table",
    "optional/*" = "table",
    under("optional/*/deviation", marginal),
    prior = "table",
    under("prior", prior),
    candidates = "records",
    "candidates/*" = "table",
    "candidates/*/estimates" = "array",
    criterion = "table",
    designs = "table",
    "designs/*" = "table",
    under("designs/*", design_shapes),
    bounds = "table",
    "bounds/*" = "array",
    simulation = "table",
    "simulation/truths" = "records",
    "simulation/truths/*" = "table",
    labels = "table",
    test = "table"
  )
}

foreign_result_shapes <- function() {
  c(under("study", study_shapes()), design = "table", under("design", design_shapes), criterion = "table", condition = "table")
}

under <- function(parent, shapes) {
  names(shapes) <- paste(parent, names(shapes), sep = "/")
  shapes
}

# The first shape whose path matches, or "plain".
shape_at <- function(path, shapes) {
  matches <- function(pattern) length(pattern) == length(path) && all(pattern == "*" | pattern == path)
  found <- Position(matches, strsplit(names(shapes), "/", fixed = TRUE))
  if (is.na(found)) "plain" else shapes[[found]]
}
