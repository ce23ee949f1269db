\name{pd_optimize}
\alias{pd_optimize}
\alias{pd_evaluate}
\alias{pd_plan}
\alias{pd_refine}
\alias{pd_size}
\alias{pd_simulate}
\title{Plan a Study}
\description{
  \code{pd_plan} chooses the design and the analysis of a protocol together, and compares them with equal groups and smooth AIC weights.

  \code{pd_size} finds the least n that reaches the study's \code{test$power}, a precision, or both.

  \code{pd_optimize} finds the large-sample optimum, and checks it by simulation at the study's n.

  \code{pd_refine} finds the best design for the study's own estimator at that n, by simulation.

  \code{pd_evaluate} gives the criterion and any power of each design that the study lists, and \code{pd_simulate} its simulated error.
}
\usage{
pd_plan(study, save = NULL, dropout = NULL, runs = NULL, seed = NULL,
        report = NULL, csv = NULL, threads = NULL,
        output = NULL, excel = FALSE)

pd_size(study, rmse = NULL, dropout = NULL,
        report = NULL, csv = NULL, threads = NULL, listed = FALSE,
        output = NULL, excel = FALSE)

pd_optimize(study, data = NULL, check = TRUE, dose = NULL, response = NULL,
            total = NULL, others = NULL, where = NULL, sheet = NULL,
            report = NULL, csv = NULL, threads = NULL,
            output = NULL, excel = FALSE)

pd_refine(study, runs = NULL, seed = NULL,
          report = NULL, csv = NULL, threads = NULL,
          output = NULL, excel = FALSE)

pd_evaluate(study, report = NULL, csv = NULL, threads = NULL,
            output = NULL, excel = FALSE)

pd_simulate(study, runs = NULL, seed = NULL, optimal = FALSE,
            coverage = FALSE, interval = NULL,
            report = NULL, csv = NULL, threads = NULL,
            output = NULL, excel = FALSE)
}
\arguments{
  \item{study}{The path of a study file, or \link[=puredesign]{a list with the same keys}.}
  \item{save}{A file for the study with the plan filled in, which \code{\link{pd_fit}} takes after the trial.}
  \item{rmse}{The root mean squared error to reach, in the target's units.}
  \item{dropout}{The share of randomised subjects who will give no response.}
  \item{listed}{Whether to size the study's own designs alone, which needs no search.}
  \item{data}{The data so far, as a data frame or a path, to plan the next stage. They update the prior and count as allocated.}
  \item{check}{Whether to simulate the optimum at the study's n.}
  \item{dose, response, total, others, where, sheet}{What to read of the data, as in \code{\link{pd_fit}}.}
  \item{runs}{The trials for each truth and design, in place of the study's. In \code{pd_plan} and \code{pd_refine} it scales the effort.}
  \item{seed}{The seed of the trials, in place of the study's. \code{set.seed} has no effect on them.}
  \item{optimal}{Whether to simulate the optimal design too. It is always simulated if the study lists no design.}
  \item{coverage}{Whether to measure how often the 95\% intervals hold the truth, and how wide they are.}
  \item{interval}{The method of those intervals, as in \code{\link{pd_fit}}.}
  \item{report}{A file for the result as one self-contained HTML page.}
  \item{csv}{A file for the tables as CSV.}
  \item{threads}{The most threads to use. The result is the same for any number.}
  \item{output}{A path at which to save the JSON too.}
  \item{excel}{Whether \code{csv} starts with the byte-order mark that Excel needs.}
}
\value{
  A \link[=puredesign_result]{result}. A search that could not meet its condition is returned with a warning.
}
\examples{
study <- list(
  n = 60,
  model = list(curve = "emax", variance = 1),
  doses = list(range = c(0, 8)),
  target = list(kind = "ed", alpha = 0.5),
  prior = list(e0 = 0, emax = 4, ed50 = list(values = c(1, 2)))
)
if (pd_available()) {
  pd_optimize(study, check = FALSE)
}
}
