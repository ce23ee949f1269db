\name{pd_report}
\alias{pd_report}
\alias{pd_save}
\title{Save a Result}
\description{
  \code{pd_report} saves one self-contained HTML page, with the findings in words, the figures and the whole study.

  \code{pd_save} saves the JSON, which \code{\link{pd_verify}} and the command can check.
}
\usage{
pd_report(result, file, threads = NULL)

pd_save(result, file)
}
\arguments{
  \item{result}{A \link[=puredesign_result]{result}.}
  \item{file}{The path to write. An existing file is replaced.}
  \item{threads}{The most threads to use.}
}
\details{
  \code{pd_report} repeats the run from the input that the result keeps, so it takes as long again, and shows no edit of the
  result. It warns if that run finds something else, as another version of the command may. To get the page in one run, give
  \code{report} to the function that computes.
}
\value{
  \code{file}, invisibly.
}
\examples{
\dontrun{
design <- pd_optimize("study.toml")
pd_report(design, "design.html")
pd_save(design, "design.json")
}
}
