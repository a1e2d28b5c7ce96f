//! The product ID, which tells a chip from a silent bus.

use ad9364::Fault;

const REGISTER: &str = "product.id";

pub fn address() -> u16 {
    super::bits(REGISTER).address
}

/// Any revision passes.
pub fn check(id: u8) -> Result<(), Fault> {
    let (register, _) = super::resolve(REGISTER);
    let product = id & !super::bits("product.id.revision").mask;
    if product == register.must_be_value() {
        Ok(())
    } else {
        Err(Fault::NotFound(id))
    }
}
