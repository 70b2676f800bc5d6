using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>Takes <c>N dq</c> from the network rows' residuals through the network itself, with no matrix.</summary>
internal static class NetworkProduct
{
    public static void Subtract(
        NetworkProgram program, PeriodGroup group, ByPeriod<double> dq, ByPeriod<double> r, NetworkWorkspace workspace)
    {
        workspace.Buses.Clear();
        program.Inject(group, dq, workspace.Buses);
        workspace.FindFlows(group.Topology);
        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            PeriodProgram period = program.Periods[group.Periods[lane]];
            period.AddNetworkActivities(-1, dq, workspace, lane, r[period.Index]);
        }
    }
}
