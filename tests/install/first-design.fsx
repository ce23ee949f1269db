#r "nuget: Pure.OptimalDesign.Files"

open Pure.OptimalDesign
open Pure.OptimalDesign.Files

match StudyFile.Load("study.toml").Bind(fun study -> ModelAveraging.Optimize study).Case with
| :? OptimalDesign as design -> printfn "%s" (design.Counts.Counts |> Seq.map string |> String.concat ", ")
| error -> failwithf "%O" error
