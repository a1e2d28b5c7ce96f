//! What the tests and the benchmark that span the PAC, the driver and the simulator share.

mod call;
pub mod cost;
mod exemption;
mod recording;
mod rig;
mod scenario;
mod traffic;

pub use call::Call;
pub use rig::{AsyncRig, Error, Rig};
pub use scenario::{Scenario, Step, scenario, scenarios, settings_scenarios};
pub use traffic::assert_in_order;
