using System.Runtime.InteropServices;

namespace Fisheries.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        using var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);

        // Windows' older console, which sets neither variable, would print the codes as text.
        bool hasColour = !Console.IsErrorRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            && (Environment.GetEnvironmentVariable("TERM") ?? Environment.GetEnvironmentVariable("WT_SESSION")) is not (null or "dumb");
        return new Commands(Console.Out, Console.Error, !Console.IsErrorRedirected) { HasColour = hasColour }.Execute(args, cancellation.Token);

        // The first Ctrl-C lets the run clean up; a second ends it at once.
        void Cancel(PosixSignalContext signal)
        {
            signal.Cancel = !cancellation.IsCancellationRequested;
            cancellation.Cancel();
        }
    }
}
