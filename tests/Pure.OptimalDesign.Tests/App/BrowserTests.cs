using Pure.OptimalDesign.Cli;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Files;

namespace Pure.OptimalDesign.Tests.App;

[Trait("Category", "Browser")]
public sealed class BrowserTests
{
    private static string Quick => $"{Examples.Edited("curves")}\n[simulation]\nruns = 50\n";

    [BrowserFact, Trait("Requirement", "R105")]
    public async Task A_binary_trial_goes_from_nothing_to_the_plan_that_the_command_gives()
    {
        await using var app = await Served.Start();
        await using var user = await Visit.To(app);
        await user.Sees("outlook", "80.8%");
        await user.Field("Example").SelectOptionAsync("An empty study");
        await user.Press("Start from it");
        await user.Sees("outlook", "3 things to mend", "stale");
        await user.Field("Kind of endpoint").SelectOptionAsync("Yes or no");
        await user.Field("On placebo (%)").FillAsync("15");
        await user.Field("Largest effect (% points)").FillAsync("30");
        await user.Field("Doses that can be given").FillAsync("0, 10, 30, 80");
        await user.Field("Effect over placebo (% points)").FillAsync("20");
        await user.Field("Dropout (%)").FillAsync("7");
        await user.Press("+ Emax");
        await user.Field("There are several regimens").CheckAsync();
        await user.Field("Under this shape, the regimens").Last.SelectOptionAsync("differ in their potency");
        await user.Field("ED50, twice").FillAsync("8");
        await user.Field("Regimens").FillAsync("QD, BID");
        await user.Field("There is an active comparator").CheckAsync();
        await user.Field("Its rate of response (%)").FillAsync("50");
        await user.Sees("outlook", "ed50_BID = 8");
        await user.Sees("outlook", "simulated trials give");
        await user.Sees("outlook", "15% on placebo, and 45% at the largest effect");

        await user.Press("Make the plan");
        await user.Sees("plan-answer", "puredesign plan study.toml --dropout 0.07");
        await user.Sees("plan-answer", "pd_plan(\"study.toml\", dropout = 0.07)");

        using var sandbox = new Sandbox();
        var ran = Sandbox.Run(
            "plan",
            sandbox.Write("study.toml", await user.Save("Save the study")),
            "--dropout",
            "0.07",
            "--json"
        );
        Assert.Equal(ran.Output, await user.Save("Save the JSON"));
        Assert.Equal(0, ran.Json.At("study.comparator.mean"));
        await user.Press("Copy the paragraph");
        Assert.Contains(
            "dropout of 7%",
            await user.Page.EvaluateAsync<string>("navigator.clipboard.readText()"),
            StringComparison.Ordinal
        );
        Assert.Empty(user.Faults);
    }

    [BrowserFact, Trait("Requirement", "R105")]
    public async Task An_edited_allocation_shows_its_cost_and_a_changed_study_outdates_the_plan()
    {
        await using var app = await Served.Start(Served.Text("study", "mine.toml", Quick));
        await using var user = await Visit.To(app);
        await user.Sees("outlook", "80.8%");
        await user.Press("Make the plan");
        await user.Field("Your subjects on 0 mg").FillAsync("10");
        await user.Sees("comparison", "does not reach the wanted lowest power");

        using var sandbox = new Sandbox();
        var simulated = Sandbox.Run(
            "simulate",
            sandbox.Write("edited.toml", await user.Save("Save the study with your allocation")),
            "--json"
        );
        var own = simulated.Json["ranking"]!.AsArray().Single(score => (string?)score!["estimator"] == "tempered")!;
        await user.Sees("comparison", Words.Number(own.At("mse"), 3));

        await user.Page.ReloadAsync();
        await user.Sees("comparison", "does not reach");
        await user.GoTo("Study");
        await user.Field("Standard deviation").FillAsync("2");
        await user.GoTo("Plan");
        await user.Sees("plan-answer", "The study has changed since this plan was made", "stale");
        await user.GoTo("Study");
        await user.Press("Undo");
        await user.GoTo("Plan");
        await user.Sees("plan-answer", "puredesign plan mine.toml");
        Assert.Empty(user.Faults);
    }

    [BrowserFact, Trait("Requirement", "R105")]
    public async Task A_plan_shows_its_progress_and_can_be_cancelled_by_keyboard()
    {
        await using var app = await Served.Start(
            Served.Text("study", "slow.toml", Quick.Replace("= 50\n", "= 200000\n", StringComparison.Ordinal))
        );
        await using var user = await Visit.To(app);
        await user.Sees("outlook", "80.8%");
        await user.Page.Locator("#make-plan").PressAsync("Enter");
        await user.Page.Locator("#plan-answer progress").WaitForAsync();
        await user.Page.Keyboard.PressAsync("Enter");
        await user.Sees("plan-answer", "Cancelled", "stale");
        Assert.Equal("remake-plan", await user.Page.EvaluateAsync<string>("document.activeElement.id"));
    }

    [BrowserFact, Trait("Requirement", "R105")]
    public async Task An_effect_stays_in_the_units_of_the_response_when_the_endpoint_changes()
    {
        await using var app = await Served.Start();
        await using var user = await Visit.To(app);
        await user.Sees("outlook", "80.8%");
        await user.Field("The trial is to estimate").SelectOptionAsync("The effect at a dose");
        await user.Field("Kind of endpoint").SelectOptionAsync("Yes or no");

        // The effect has such a scale too, so the match stays within the target's table.
        Assert.Matches("""\[target\][^\[]*scale = "response"\s""", await user.Field("The study file").InputValueAsync());
        Assert.Empty(user.Faults);
    }

    [BrowserFact, Trait("Requirement", "R107")]
    public async Task An_error_stands_at_its_field_or_line_and_greys_the_old_answer()
    {
        await using var app = await Served.Start();
        await using var user = await Visit.To(app);
        await user.Sees("outlook", "80.8%");
        await user.Field("Standard deviation").FillAsync("1,5");
        await user.Sees("outlook", "out of date", "stale");
        Assert.Equal("true", await user.Field("Standard deviation").GetAttributeAsync("aria-invalid"));
        Assert.Contains(
            "not the text \"1,5\"",
            await user.Page.Locator("[data-key='model.sd'] .error").InnerTextAsync(),
            StringComparison.Ordinal
        );

        await user.Press("Edit as text");
        await user.Field("The study file").FillAsync(Examples.Edited("curves", "sd = 1.5", "sdd = 1.5"));
        await user.Sees("outlook", "line 12: model.sdd: unknown key", "stale");
        Assert.Equal("12", (await user.Page.Locator("#line-numbers mark").InnerTextAsync()).Trim());
        Assert.Empty(user.Faults);
    }

    [BrowserFact, Trait("Requirement", "R107")]
    public async Task The_form_keeps_every_key_and_comment_of_every_example_and_labels_every_control()
    {
        await using var app = await Served.Start();
        await using var user = await Visit.To(app);
        await user.Sees("outlook", "80.8%");
        static string[] Comments(string text) =>
            [
                .. text.Split('\n')
                    .Where(line => line.Contains('#', StringComparison.Ordinal))
                    .Select(line => line[line.IndexOf('#', StringComparison.Ordinal)..])
                    .Order(),
            ];
        foreach (var example in InitCommand.Examples)
        {
            await user.Choose("Open a file", "study.toml", $"{InitCommand.Text(example)}# {example} ends.\n");
            await user.Page.WaitForFunctionAsync($"() => document.getElementById('text').value.endsWith('# {example} ends.\\n')");
            await user.Field("Title").FillAsync("A \"new\" \\ title");
            var saved = await user.Field("The study file").InputValueAsync();

            var expected = Examples.Load(example).Changed(d => d with { Title = "A \"new\" \\ title" });
            Assert.Equal(StudyFile.ToJson(expected), StudyFile.ToJson(StudyFile.Parse(saved).Ok()));
            Assert.Equal(Comments($"{InitCommand.Text(example)}# {example} ends."), Comments(saved));
            Assert.True(
                await user.Page.EvaluateAsync<bool>(
                    "[...document.querySelectorAll('input, select, textarea')].every(one => one.labels.length || one.ariaLabel)"
                )
            );
        }

        Assert.Empty(user.Faults);
    }

    [BrowserFact, Trait("Requirement", "R107")]
    public async Task Work_survives_a_reload_a_stopped_server_and_a_restart()
    {
        var jobs = ServeCommand.WorkbenchOf([Served.Text("study", "mine.toml", Quick)]).Jobs;
        var first = await Served.Start(jobs);
        await using var user = await Visit.To(first);
        await user.Field("Sample size").FillAsync("333");
        await user.Page.ReloadAsync();
        await user.Sees("outlook", "with 333 patients");

        await first.DisposeAsync();
        await user.Field("Sample size").FillAsync("444");
        await user.Page.Locator("#stopped").WaitForAsync();
        await user.Sees("outlook", "out of date", "stale");
        Assert.Contains("n = 444", await user.Save("Save the study"), StringComparison.Ordinal);

        await using var second = await Served.Start(jobs, first.Address.Port);
        await user.InNewTab(second);
        await user.Sees("outlook", "with 444 patients");
        Assert.Empty(user.Faults);
    }

    [BrowserFact, Trait("Requirement", "R106"), Trait("Requirement", "R108")]
    public async Task Pasted_cells_are_analysed_as_text_and_kept_nowhere_and_their_result_verifies()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        await using var app = await Served.Start();
        await using var user = await Visit.To(app);
        await user.Field("Endpoint, with its unit in brackets").FillAsync(Markup);
        await user.Sees("outlook", Markup);
        await user.GoTo("Analyse");
        var rows = Enumerable.Range(0, 40).Select(i => $"{i % 4 * 50}\t{(i * 7 % 5) + (i % 4)}\t{i * 11 % 13}\tsecret{i}\n");
        await user.Field("Or paste cells from a spreadsheet, with their header")
            .FillAsync($"arm\tscore\t{Markup}\tname\n{string.Concat(rows)}");
        await user.Sees("preview", "secret3");
        await user.Field("Column of doses").SelectOptionAsync("arm");
        await user.Field("Column of responses").SelectOptionAsync("score");
        await user.Field($"Adjust for {Markup}").SelectOptionAsync("Yes");
        await user.Sees("fit", $"adjusted for \"{Markup}\"");
        await user.Sees("fit", "multiple contrast test");

        var json = await user.Save("Save the JSON");
        await user.Drop("fit.json", json);
        await user.Sees("verdict", "Passed");
        await user.Drop("fit.json", json.Replace("\"aic\": ", "\"aic\": 1", StringComparison.Ordinal));
        await user.Sees("verdict", "FAILED");

        Assert.Equal(0, await user.Page.Locator("main img").CountAsync());
        Assert.DoesNotContain(
            "secret",
            await user.Page.EvaluateAsync<string>("JSON.stringify([localStorage, sessionStorage])"),
            StringComparison.Ordinal
        );
        Assert.Empty(user.Faults);
    }

    [BrowserFact, Trait("Requirement", "R106")]
    public async Task A_workbook_with_two_such_sheets_lets_the_user_choose_one()
    {
        await using var app = await Served.Start();
        await using var user = await Visit.To(app);
        await user.Sees("outlook", "80.8%");
        await user.GoTo("Analyse");
        string[] rows = ["dose,mean,sd,n", "0,0,1,20", "25,0.4,1,20", "50,0.6,1,20", "100,0.7,1,20", "150,0.8,1,20"];
        var sheet = string.Concat(rows.Select(row => Xlsx.Row(row.Split(','))));
        using var sandbox = new Sandbox();
        await File.WriteAllBytesAsync(sandbox.PathOf("book.xlsx"), Xlsx.Package(null, sheet, sheet));
        await user.Field("Choose a data file").SetInputFilesAsync(sandbox.PathOf("book.xlsx"));
        await user.Sees("fit", "both hold such data", "stale");
        await user.Field("Sheet").SelectOptionAsync("S1");
        await user.Sees("fit", "book.xlsx --sheet S1");
        Assert.Empty(user.Faults);
    }
}
