using System.Runtime.InteropServices;
using Pure.OptimalDesign.Cli;
using Pure.OptimalDesign.Cli.Output;

WarmUp.BeginFor(args);

using var cancellation = new CancellationTokenSource();
using var console = OperatingSystem.IsWindows() ? new Utf8Console() : null;

// The first signal stops the work cleanly; a second one ends the process at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
    if (!signal.Cancel)
        console?.Dispose();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

var output = OperatingSystem.IsWindows() ? Console.Out : new StandardStream(Unix.StandardOutput);
var messages = OperatingSystem.IsWindows() ? Console.Error : new StandardStream(Unix.StandardError);
var terminal = new Terminal(output, messages, !Console.IsErrorRedirected, cancellation.Token)
{
    BeforeResult = Heap.ReleaseIfLarge,
};
return CommandLine.Run(args, terminal);
