using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Pure.OptimalDesign.App.Server;

/// <summary>The app's web server, on the loopback address alone. It keeps nothing from one request to the next.</summary>
internal sealed class AppServer : IAsyncDisposable
{
    /// <summary>
    /// A browser keeps a page's storage for one port only, so the same few are tried first, and work survives a restart. They are
    /// unassigned, and below those that systems hand out by themselves.
    /// </summary>
    private const int FirstPort = 28_650,
        UsualPorts = 10;

    private const int AnyFreePort = 0;

    private readonly WebApplication host;
    private readonly Guard guard = new();
    private readonly IReadOnlyDictionary<string, Job> jobs;

    private AppServer(int port, IReadOnlyDictionary<string, Job> jobs)
    {
        this.jobs = jobs;

        // The empty builder reads no settings, so no variable or file can add an address, or a log.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseSetting(WebHostDefaults.PreferHostingUrlsKey, "false");
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Question.MostBytes;
        });
        builder.Services.AddSingleton<IHostLifetime>(new OwnersLifetime());
        host = builder.Build();
        host.Run(Serve);
    }

    /// <summary>What to open, with the token.</summary>
    public Uri Address => new($"{host.Urls.Single()}/?{Guard.TokenName}={guard.Token}");

    /// <param name="port">Null for any that is free.</param>
    /// <param name="jobs">What the page may ask for, by name.</param>
    public static async Task<Either<Error, AppServer>> Start(int? port, IReadOnlyDictionary<string, Job> jobs)
    {
        var cause = "";
        foreach (var tried in port is { } given ? [given] : Enumerable.Range(FirstPort, UsualPorts).Append(AnyFreePort))
        {
            var server = new AppServer(tried, jobs);
            try
            {
                await server.host.StartAsync();
                return server;
            }
            catch (Exception failure) when (failure is IOException or SocketException)
            {
                cause = $"cannot listen on port {tried}: {failure.GetBaseException().Message}";
                await server.host.DisposeAsync();
            }
        }

        return new Problem("--port", cause);
    }

    /// <summary>It drops every connection at once, which stops their work.</summary>
    public async ValueTask DisposeAsync()
    {
        await host.StopAsync(new CancellationToken(canceled: true));
        await host.DisposeAsync();
    }

    private Task Serve(HttpContext context)
    {
        Guard.Harden(context.Response.Headers);
        if (!guard.Admits(context, out var name))
            return Assets.Refuse(context, StatusCodes.Status403Forbidden, Guard.Refusal);
        if (HttpMethods.IsGet(context.Request.Method))
            return Assets.Send(context, name, guard.Token);
        return HttpMethods.IsPost(context.Request.Method) && jobs.TryGetValue(name, out var job)
            ? Reply.To(context, job)
            : Assets.Refuse(context, StatusCodes.Status404NotFound, Assets.Absent);
    }

    /// <summary>In place of the host's own, which would take over the signals from the command.</summary>
    private sealed class OwnersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
