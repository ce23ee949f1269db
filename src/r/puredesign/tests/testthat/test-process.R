test_that("The command is found through PUREDESIGN, or else on the path", {
  local_stand_in()
  local_variable("PATH", paste(getwd(), Sys.getenv("PATH"), sep = ":"))
  local_variable("PUREDESIGN", "")
  expect_equal(command_path(), file.path(getwd(), "puredesign"))
  local_variable("PUREDESIGN", file.path(getwd(), "absent"))
  expect_false(pd_available())
  expect_error(pd_optimize(emax_study()), "The variable PUREDESIGN is .*absent")
})

test_that("Text reaches the command as it is, in any locale", {
  arguments <- local_stand_in()
  locale <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", locale), add = TRUE)
  text <- "--a b 'c' \"d\" $(echo e) `echo f` $HOME ; * \\ \u00b5"
  for (each in c(locale, "C")) {
    Sys.setlocale("LC_CTYPE", each)
    file.create(system_path(absolute_path(text)))
    pd_fit(text, text, dose = text)
    expect_equal(arguments(), c("fit", "--json", paste0("--dose=", text), "--", text, text))
  }
})

test_that("Arguments are quoted by the rules of Windows", {
  expect_equal(
    windows_quote(c("a b", "say \"x\"", "C:\\my dir\\", "a\\\"b")),
    c("\"a b\"", "\"say \\\"x\\\"\"", "\"C:\\my dir\\\\\"", "\"a\\\\\\\"b\"")
  )
})

test_that("Each argument becomes its option", {
  arguments <- local_stand_in()
  options <- function() grep("^--.", arguments()[-2], value = TRUE)
  pd_simulate(emax_study(), runs = 1e5, seed = -2, optimal = TRUE, coverage = TRUE, interval = "buckland", threads = 1)
  expect_equal(options(), c("--runs=100000", "--seed=-2", "--optimal", "--coverage", "--interval=buckland", "--threads=1"))
  pd_refine(emax_study(), runs = 20, seed = 3, report = "a.html", csv = "a.csv")
  expect_equal(options(), c("--runs=20", "--seed=3", "--report=a.html", "--csv=a.csv"))
  pd_evaluate(emax_study(), csv = "a.csv", excel = TRUE, output = "a.json")
  expect_equal(options(), c("--csv=a.csv", "--output=a.json", "--excel"))
  pd_size(emax_study(), rmse = 1 / 3, dropout = 0.1)
  expect_equal(options(), c("--rmse=0.33333333333333331", "--dropout=0.1"))
  pd_fit(emax_study(), emax_data(), response = c("a", "b"), total = "t", others = "o", sheet = "s", where = list(k = 1:2))
  expect_equal(options(), c("--response=a,b", "--total=t", "--others=o", "--where=k=1", "--where=k=2", "--sheet=s"))
  file.create("d.csv")
  pd_optimize(emax_study(), "d.csv", check = FALSE, where = "k=a=b")
  expect_equal(options(), c("--no-check", "--where=k=a=b", "--data=d.csv"))
})

test_that("An argument that is no option's value is refused by name", {
  expect_error(pd_simulate(emax_study(), runs = 1:2), "`runs` must be one value")
  expect_error(pd_fit(emax_study(), emax_data(), dose = ""), "`dose` must be one value")
  expect_error(pd_fit(emax_study(), emax_data(), where = "A"), "`where` must name each column")
  expect_error(pd_optimize(emax_study(), check = NA), "`check` must be TRUE or FALSE")
})

test_that("A list from another program is checked as JSON, but not a list made from a result", {
  foreign <- list(study = list(doses = list(levels = 1)), design = list(doses = 1), criterion = c(value = 2))
  expect_equal(
    bytes_text(result_input(foreign)$bytes),
    '{"study":{"doses":{"levels":[1]}},"design":{"doses":[1]},"criterion":{"value":2}}'
  )
  expect_error(pd_verify(list(study_sha256 = "0")), "has lost its exact JSON")
})

test_that("A page is saved with a warning if its run finds something else", {
  local_stand_in('{"command":"evaluate","value":1}')
  result <- pd_evaluate(emax_study())
  writeLines('{"command":"evaluate","value":2}', "output")
  expect_warning(pd_report(result, "page.html"), "other findings")
  expect_error(pd_save(result, file.path("absent", "result.json")), "absent", class = "puredesign_error")
})

test_that("A warning is given once, whether the command shows it early or in its result", {
  local_stand_in('{"command":"simulate","warnings":["first","second"]}', "warning: first")
  expect_equal(capture_warnings(pd_simulate(emax_study())), c("first", "second"))
})

test_that("Exit code 1 is a warning if there is a result, and an error otherwise", {
  local_stand_in('{"command":"optimize","stop_reason":"stalled"}', "The search stalled.", status = 1)
  expect_warning(result <- pd_optimize(emax_study()), "The search stalled.", class = "puredesign_warning")
  expect_equal(result$stop_reason, "stalled")
  writeLines(character(), "output")
  expect_error(pd_optimize(emax_study()), "The search stalled.", class = "puredesign_error")
  writeLines(character(), "messages")
  expect_error(pd_optimize(emax_study()), "exit code 1")
  expect_length(temporary_files(), 0)
})

test_that("The app is started with its options and a study, and a refusal is an error", {
  arguments <- local_stand_in(output = character())
  pd_serve(emax_study(), port = 8123, browser = FALSE)
  expect_equal(arguments()[1:4], c("serve", "--port=8123", "--no-browser", "--"))
  expect_match(arguments()[5], "[.]json$")
  expect_length(temporary_files(), 0)
  local_stand_in(output = character(), status = 2)
  expect_error(pd_serve(), "could not start", class = "puredesign_error")
})

test_that("Off the path, the command is found among the user's .NET tools", {
  local_stand_in()
  dir.create(".dotnet/tools", recursive = TRUE)
  file.copy("puredesign", ".dotnet/tools")
  local_variable("PUREDESIGN", "")
  local_variable("DOTNET_CLI_HOME", "")
  local_variable("PATH", "/usr/bin:/bin")
  local_variable("HOME", getwd())
  expect_equal(command_path(), file.path(getwd(), ".dotnet/tools/puredesign"))
  local_variable("USERPROFILE", "C:/Users/a")
  expect_equal(installed_tool(windows = TRUE), "C:/Users/a/.dotnet/tools/puredesign.exe")
})
