using System.Runtime.InteropServices;
using System.Text;

namespace Predispatch.Formats;

/// <summary>What a Unix file is besides its content. .NET knows its mode, but not its owner or its links.</summary>
internal static class FileIdentity
{
    // The layout of struct statx, which is the same on every processor.
    private const int StatusBytes = 256, LinksAt = 16, OwnerAt = 20, GroupAt = 24, ModeAt = 28;
    private const int WorkingFolder = -100;
    private const uint BasicFields = 0x7ff;
    private const int TypeBits = 0xf000, RegularFile = 0x8000;

    /// <summary>Gives a draft the old file's owner and group, and says whether it can then stand in for it.</summary>
    public static bool TryPassOn(string old, string draft)
    {
        if (!OperatingSystem.IsLinux())
        {
            return false;
        }

        try
        {
            byte[] status = new byte[StatusBytes];
            if (Statx(WorkingFolder, Native(old), 0, BasicFields, status) != 0)
            {
                return false;
            }

            bool isRegular = (BitConverter.ToUInt16(status, ModeAt) & TypeBits) == RegularFile;
            bool hasOneName = BitConverter.ToUInt32(status, LinksAt) == 1;
            bool hasAccessList = GetAttribute(Native(old), Native("system.posix_acl_access"), 0, 0) > 0;
            uint owner = BitConverter.ToUInt32(status, OwnerAt), group = BitConverter.ToUInt32(status, GroupAt);
            return isRegular && hasOneName && !hasAccessList && Chown(Native(draft), owner, group) == 0;
        }
        catch (Exception fault) when (fault is EntryPointNotFoundException or DllNotFoundException)
        {
            return false;
        }
    }

    private static byte[] Native(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint fields, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "getxattr")]
    private static extern nint GetAttribute(byte[] path, byte[] name, nint value, nuint size);

    [DllImport("libc", EntryPoint = "chown")]
    private static extern int Chown(byte[] path, uint owner, uint group);
}
