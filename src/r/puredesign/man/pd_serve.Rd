\name{pd_serve}
\alias{pd_serve}
\title{Open the App}
\description{
  Plans and analyses a trial in the browser. R waits until you interrupt it, which stops the app.
}
\usage{
pd_serve(study = NULL, port = NULL, browser = TRUE)
}
\arguments{
  \item{study}{A \link[=puredesign]{study} to open, as a list or the path of a file. The app never changes it.}
  \item{port}{The port to listen on; a free one by default.}
  \item{browser}{Whether to start a browser. The address is printed in any case.}
}
\value{
  \code{NULL}, invisibly.
}
\examples{
\dontrun{
pd_serve("study.toml")
}
}
