//! How much memory a command may use, and whether it has passed that.

use std::fmt;
use std::str::FromStr;

use crate::control::Halt;

const UNITS: [(char, u32); 4] = [('T', 40), ('G', 30), ('M', 20), ('K', 10)];
/// The limit where the machine does not say how much it has.
const FALLBACK: Size = Size(8 << 30);

/// A number of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Size(u64);

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim().to_uppercase();
        let text = text.strip_suffix("IB").or(text.strip_suffix('B')).unwrap_or(&text);
        let read = |&(unit, shift): &(char, u32)| {
            let number = text.strip_suffix(unit)?.trim().parse::<f64>().ok()?;
            (number > 0.0).then(|| Self((number * (1u64 << shift) as f64) as u64))
        };
        UNITS.iter().find_map(read).ok_or("give a size with its unit, such as 500M or 2G")
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (unit, shift) =
            UNITS.into_iter().find(|(_, shift)| self.0 >> shift > 0).unwrap_or(('K', 10));
        write!(out, "{}{unit}", (self.0 as f64 * 10.0 / (1u64 << shift) as f64).round() / 10.0)
    }
}

pub(super) struct Budget {
    /// The default is looked up at the first check, which a quick command never reaches.
    resident: Option<Size>,
    addresses: Option<Size>,
}

impl Budget {
    pub(super) fn new(resident: Option<Size>) -> Self {
        let addresses = number_in("/proc/self/limits", "Max address space").map(Size);
        // One large allocation can fail between two checks. The runtime then says so and aborts,
        // which is this same limit and gets its exit code.
        #[cfg(unix)]
        if addresses.is_some() {
            let always = std::sync::Arc::new(true.into());
            let abort = signal_hook::consts::SIGABRT;
            signal_hook::flag::register_conditional_shutdown(abort, 3, always).ok();
        }
        Self { resident, addresses }
    }

    /// Whether the system limits the address space, as `ulimit -v` does.
    pub(super) fn rations_addresses(&self) -> bool {
        self.addresses.is_some()
    }

    pub(super) fn check(&mut self) -> Result<(), Halt> {
        let Some(used) = memory_stats::memory_stats() else { return Ok(()) };
        let limit = *self.resident.get_or_insert_with(default_limit);
        if used.physical_mem as u64 > limit.0 {
            return Err(Halt::Limit(format!(
                "no answer within the memory limit of {limit}: raise `--memory-limit`"
            )));
        }
        match self.addresses {
            Some(limit) if used.virtual_mem as u64 > limit.0 - limit.0 / 32 => Err(Halt::Limit(
                format!("no answer within the system's memory limit of {limit}: raise `ulimit -v`"),
            )),
            _ => Ok(()),
        }
    }
}

/// Three quarters of what the machine has, or its container if that is less.
fn default_limit() -> Size {
    let known = [
        number_in("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes << 10),
        number_in("/sys/fs/cgroup/memory.max", ""),
        number_in("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
    ];
    known.into_iter().flatten().min().map_or(FALLBACK, |bytes| Size(bytes / 4 * 3))
}

/// The number after a label in one of Linux's tables.
fn number_in(path: &str, label: &str) -> Option<u64> {
    let table = std::fs::read_to_string(path).ok()?;
    table.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_needs_a_unit_and_reads_back() {
        for (text, shown) in [("2G", "2G"), ("1536 mb", "1.5G"), ("0.5GiB", "512M")] {
            assert_eq!(text.parse::<Size>().unwrap().to_string(), shown);
        }
        for text in ["", "2", "0G", "-1M", "nanG", "lots"] {
            assert!(text.parse::<Size>().is_err(), "{text}");
        }
    }
}
