using System.Diagnostics;

namespace Fisheries.Cli;

/// <summary>Shows the step in hand: redrawn in place on a terminal, and as a line every few seconds in a log that asks for it. Safe from any thread.</summary>
internal sealed class ProgressLine(TextWriter writer, bool isTerminal) : IDisposable
{
    private readonly Lock gate = new();
    private readonly TimeSpan interval = TimeSpan.FromSeconds(isTerminal ? 0.2 : 3);
    private long lastShown = Stopwatch.GetTimestamp();
    private int width;

    public void Report(string step, double share)
    {
        lock (gate)
        {
            if (Stopwatch.GetElapsedTime(lastShown) < interval)
                return;
            string line = $"{string.Concat(step.Where(letter => !char.IsControl(letter)).Take(60))}: {(int)(100 * share)} %";
            writer.Write(isTerminal ? "\r" + line.PadRight(width) : line + writer.NewLine);
            (lastShown, width) = (Stopwatch.GetTimestamp(), Math.Max(width, line.Length));
        }
    }

    public void Dispose()
    {
        if (isTerminal && width > 0)
            writer.Write($"\r{new string(' ', width)}\r");
    }
}
