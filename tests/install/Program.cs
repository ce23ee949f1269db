using Pure.OptimalDesign;
using Pure.OptimalDesign.Files;

var result = StudyFile.Load("study.toml").Bind(study => ModelAveraging.Optimize(study));
Console.WriteLine(result.Match(design => string.Join(", ", design.Counts.Counts), error => error.Message));
