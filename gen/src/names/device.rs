//! A device's name, which is often a part number rather than words.

use heck::ToSnakeCase;

/// The name in snake_case, with a part number such as `nRF24L01` or `ATmega328P` kept whole.
pub(crate) fn device_words(name: &str) -> String {
    let is_part_number = name.contains(|c: char| c.is_ascii_digit());
    let mut words = String::new();
    for piece in name.split(|c: char| !c.is_ascii_alphanumeric()) {
        let (plain, mut start) = (piece.to_snake_case(), 0);
        for word in plain.split('_').filter(|word| !word.is_empty()) {
            let spelled = &piece[start..start + word.len()];
            let tail = spelled.bytes().skip(1);
            let reads_as_word = tail.take_while(u8::is_ascii_lowercase).count() >= 2;
            let goes_on = start == 1 || start > 1 && is_part_number && !reads_as_word;
            if !goes_on && !words.is_empty() {
                words.push('_');
            }
            words += word;
            start += word.len();
        }
    }
    words
}

#[cfg(test)]
mod tests {
    #[test]
    fn part_numbers_stay_whole_and_words_stay_apart() {
        for (name, words) in [
            ("nRF24L01", "nrf24l01"),
            ("nRF_24L01", "nrf_24l01"),
            ("ATmega328P", "atmega328p"),
            ("ATtiny", "attiny"),
            ("ADuCM360", "aducm360"),
            ("dsPIC33", "dspic33"),
            ("Si5351A", "si5351a"),
            ("iCE40", "ice40"),
            ("ICM_20948", "icm_20948"),
            ("ad9364", "ad9364"),
            ("AD9364Radio", "ad9364_radio"),
            ("FanController2", "fan_controller2"),
            ("TempSensor", "temp_sensor"),
            ("MyADC", "my_adc"),
        ] {
            assert_eq!(super::device_words(name), words);
        }
    }
}
