\name{pd_verify}
\alias{pd_verify}
\title{Recompute the Claims of a Result}
\description{
  Checks a design by the literal formulas alone, and a fit or a simulation by running it again.
}
\usage{
pd_verify(result, data = NULL, dose = NULL, response = NULL, total = NULL,
          others = NULL, where = NULL, sheet = NULL, covariates = NULL,
          covariance = NULL, placebo_adjusted = FALSE, junit = NULL,
          report = NULL, csv = NULL, threads = NULL, categorical = NULL,
          exposure = NULL,
          output = NULL, excel = FALSE)
}
\arguments{
  \item{result}{A \link[=puredesign_result]{result}, which is checked with any edits; the path of a saved one; or a list with
    the \code{study}, \code{design} and \code{criterion} of another program.}
  \item{data}{The data of the result, in the form in which they were given. Their digest is checked, and they are read again.
    Without them, the result's own summaries serve.}
  \item{dose, response, total, others, where, sheet, covariates, categorical, exposure, covariance, placebo_adjusted}{As in
    \code{\link{pd_fit}}. By default, the data are read as the result says.}
  \item{junit}{A file for the checks as JUnit XML.}
  \item{report}{A file for the result as one self-contained HTML page.}
  \item{csv}{A file for the tables as CSV.}
  \item{threads}{The most threads to use. The result is the same for any number.}
  \item{output}{A path at which to save the JSON too.}
  \item{excel}{Whether \code{csv} starts with the byte-order mark that Excel needs.}
}
\value{
  A \link[=puredesign_result]{result} with \code{passed} and the data frame \code{checks}. If a check fails, there is a warning
  and no error.
}
\examples{
\dontrun{
verdict <- pd_verify("result.json")
stopifnot(verdict$passed)
}
}
