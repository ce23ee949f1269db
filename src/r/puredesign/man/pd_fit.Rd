\name{pd_fit}
\alias{pd_fit}
\title{Fit and Average the Candidate Curves}
\description{
  Fits every candidate by maximum likelihood, and estimates the target with fixed weights, smooth AIC weights and AIC
  selection. If the study has a \code{test}, the multiple contrast test comes first.
}
\usage{
pd_fit(study, data, dose = NULL, response = NULL, total = NULL,
       others = NULL, where = NULL, sheet = NULL, covariates = NULL,
       covariance = NULL, placebo_adjusted = FALSE, interval = NULL,
       report = NULL, csv = NULL, threads = NULL, categorical = NULL,
       exposure = NULL,
       output = NULL, excel = FALSE)
}
\arguments{
  \item{study}{The path of a study file, or \link[=puredesign]{a list with the same keys}.}
  \item{data}{A data frame, or the path of a text file, a workbook or a SAS transport file.}
  \item{dose}{The name of the column of doses, if it is not \code{dose}.}
  \item{response}{The name of the column of responses, if it is not \code{response}; or several names, of replicates.}
  \item{total, others}{For binomial groups, the name of the column of totals, or of those who did not respond.}
  \item{where}{The rows to read, as in \code{list(compound = "A", day = 1:2)} or \code{"compound=A"}.}
  \item{sheet}{The name of a workbook's sheet.}
  \item{covariates}{For normal responses, the names of the columns to adjust for.}
  \item{categorical}{The covariates that are factors, though their columns hold numbers.}
  \item{exposure}{For counts, the name of the column of follow-up times.}
  \item{covariance}{For estimates from another model, their covariance: a matrix with the doses as its names, or a path.}
  \item{placebo_adjusted}{Whether those estimates are differences from the lowest dose of the range, which has no row.}
  \item{interval}{\code{"tail-area"}, the default, follows the likelihood. \code{"buckland"} is symmetric, and can cover far less.}
  \item{report}{A file for the result as one self-contained HTML page.}
  \item{csv}{A file for the tables as CSV.}
  \item{threads}{The most threads to use. The result is the same for any number.}
  \item{output}{A path at which to save the JSON too.}
  \item{excel}{Whether \code{csv} starts with the byte-order mark that Excel needs.}
}
\details{
  The data have one of these sets of columns:
  \itemize{
    \item \code{dose} and \code{response}, with a row for each subject;
    \item \code{dose}, \code{mean}, \code{sd} and \code{n};
    \item \code{dose}, \code{responders} and \code{total};
    \item \code{dose} and \code{estimate}, with \code{se} or a \code{covariance}.
  }
  A response that is \code{NA} is left out and counted. A factor is read by its labels, and row names are not read.

  A covariate that is a factor or text stays a factor, even if its labels are numbers. Its levels are compared with the first
  in the order of their characters.
}
\value{
  A \link[=puredesign_result]{result}.
}
\examples{
study <- list(
  curves = list(emax = list(curve = "emax"), quadratic = list(curve = "quadratic")),
  target = list(kind = "target-dose", delta = 2)
)
data <- data.frame(dose = c(0, 1, 3, 8), mean = c(0.1, 1.4, 2.9, 3.4), sd = 1, n = 15)
if (pd_available()) {
  pd_fit(study, data)
}
}
