using System.Collections.Concurrent;
using System.Text;
using Microsoft.Playwright;

namespace Pure.OptimalDesign.Tests.App;

/// <summary>A test that needs a browser, and is skipped unless one is named.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Visit.Browser is null ? $"It needs a browser: set {Visit.Variable} to the path of Chromium." : null;
}

/// <summary>A user's visit to the app in Chromium, who finds controls by their labels.</summary>
internal sealed class Visit(IPlaywright driver, IBrowser browser, IPage page) : IAsyncDisposable
{
    public const string Variable = "PUREDESIGN_BROWSER";

    /// <summary>Other tests may keep both cores busy.</summary>
    private const int PatienceInMilliseconds = 120_000;

    private readonly ConcurrentQueue<string> faults = [];

    public static string? Browser => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } path ? path : null;

    public IPage Page { get; private set; } = page;

    /// <summary>Errors of scripts, breaches of the security policy, dialogues, and requests to any other server.</summary>
    public string[] Faults => [.. faults];

    public static async Task<Visit> To(Served app)
    {
        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = Browser });
        var context = await browser.NewContextAsync(new() { Permissions = ["clipboard-read", "clipboard-write"] });
        context.SetDefaultTimeout(PatienceInMilliseconds);
        var visit = new Visit(driver, browser, await context.NewPageAsync());
        visit.Watch(context, app.Address);
        await visit.Page.GotoAsync(app.Address.AbsoluteUri);
        return visit;
    }

    public async Task InNewTab(Served app)
    {
        Page = await Page.Context.NewPageAsync();
        await Page.GotoAsync(app.Address.AbsoluteUri);
    }

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public Task Press(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public Task GoTo(string view) => Page.GetByRole(AriaRole.Link, new() { Name = view, Exact = true }).ClickAsync();

    /// <summary>Waits until a panel is in a state, and has some text.</summary>
    public Task Sees(string panel, string text, string state = "current") =>
        Page.Locator($"#{panel}[data-state={state}]").Filter(new() { HasTextString = text }).WaitForAsync();

    public async Task<string> Save(string button)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Press(button));
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    public Task Choose(string label, string name, string text) =>
        Field(label)
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = name,
                    MimeType = "text/plain",
                    Buffer = Encoding.UTF8.GetBytes(text),
                }
            );

    public Task Drop(string name, string text) =>
        Page.EvaluateAsync(
            """
            ([name, text]) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], name));
              document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
            }
            """,
            new[] { name, text }
        );

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        driver.Dispose();
    }

    private void Watch(IBrowserContext context, Uri address)
    {
        context.WebError += (_, error) => faults.Enqueue(error.Error);
        context.Dialog += (_, dialog) => faults.Enqueue(dialog.Message);
        context.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
                faults.Enqueue(message.Text);
        };
        context.Request += (_, request) =>
        {
            if (!request.Url.Contains($"//{address.Authority}/", StringComparison.Ordinal))
                faults.Enqueue(request.Url);
        };
    }
}
