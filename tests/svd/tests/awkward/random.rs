//! Seeded SVD files that are legal XML and careless in every other way.

use fastrand::Rng;

use super::element;

/// Parted by `,`: keywords, leading digits, equals after case conversion, generated methods,
/// prelude types, and what is no name at all.
const NAMES: &str = "if,type,gen,self,Self,SELF,crate,super,async,try,r#fn,3V3,0,1,00,_0,1_2,12,\
    TxEn,TX_EN,txen,tx__en,_tx_en_,a1,a_1,A_1_2,A_12,a,a_r,a_w,with_a,is_a,a_spec,a_2,R,W,REG,\
    bits,set,new,read,write,modify,reset,default,clone,from_raw,variant,Block,Instance,Register,\
    Option,Some,None,Result,Ok,From,Debug,Copy,u8,u3,bool,core,generic,enums,rt,Unlisted,\
    reserved,reserved,RESERVED,Reserved,_,-,%,µs,Größe,中,a.b,a b,EN[0],x/y,1.5V,&lt;K&gt;";

const DESCRIPTIONS: &[&str] = &[
    "Bits [9:5] of [the count] and [a](b) or [c]: d",
    "&lt;K&gt; &lt;/div&gt; &lt;script&gt; &lt;!-- &amp;amp;",
    "`one` ``two`` ```three\nfn broken( {\n``` `",
    "a\n\n    indented code\n\n- item\n# heading\n> quote",
    "\\n\\n    escaped\\n- breaks\\n``` \\",
    "*/ /* // \"quoted\" 'c' {0} {} %s",
    "/ starts like a comment",
    "! starts like inner docs",
    "- 1. + begins a list",
    "see https://example.com/a_b and www.example.com",
    "`[x]` and `&lt;T&gt;` and `a\\` and [`Self`]",
    "turned \u{202E}around&#13;\t\u{2028}µ",
    "<![CDATA[<b>&</b>]]>",
    "| a | b |\n|---|---|",
    " ",
];

const ACCESSES: &[&str] = &[
    "read-write",
    "read-only",
    "write-only",
    "writeOnce",
    "read-writeOnce",
    "rw?",
];
const WRITE_EFFECTS: &[&str] = &[
    "oneToClear",
    "oneToSet",
    "oneToToggle",
    "zeroToClear",
    "zeroToSet",
    "clear",
    "modify",
];

pub fn svd(seed: u64) -> String {
    let mut author = Author {
        rng: Rng::with_seed(seed),
        names: NAMES.split(',').collect(),
    };
    // Few names make many clashes.
    author.rng.shuffle(&mut author.names);
    author.names.truncate(author.rng.usize(6..40));
    let peripherals = author.several(1..5, Author::peripheral) + &author.family();
    element(
        "device",
        author.heading() + &author.properties() + &element("peripherals", peripherals),
    )
}

struct Author {
    rng: Rng,
    names: Vec<&'static str>,
}

impl Author {
    fn several(
        &mut self,
        count: std::ops::Range<usize>,
        mut item: impl FnMut(&mut Self) -> String,
    ) -> String {
        (0..self.rng.usize(count)).map(|_| item(self)).collect()
    }

    /// One time in three.
    fn maybe(&mut self, part: impl FnOnce(&mut Self) -> String) -> String {
        if self.rng.u8(..3) == 0 {
            part(self)
        } else {
            String::new()
        }
    }

    fn maybe_one_of(&mut self, tag: &str, texts: &[&str]) -> String {
        self.maybe(|author| element(tag, author.rng.choice(texts).unwrap()))
    }

    fn heading(&mut self) -> String {
        element("name", self.rng.choice(&self.names).unwrap())
            + &self.maybe_one_of("description", DESCRIPTIONS)
    }

    fn array(&mut self, increment: u32) -> String {
        self.maybe(|author| {
            let indices = author.maybe_one_of("dimIndex", &["1-2", "A,B", "if,IF", "-,+", "9"]);
            element("dim", author.rng.u8(..3)) + &element("dimIncrement", increment) + &indices
        })
    }

    fn properties(&mut self) -> String {
        [
            self.maybe_one_of(
                "size",
                &["1", "8", "8", "12", "16", "24", "32", "33", "64", "64"],
            ),
            self.maybe_one_of("access", ACCESSES),
            self.maybe_one_of("resetValue", &["0", "0xA5", "0xFFFFFFFFFFFFFFFF", "0xXX"]),
            self.maybe_one_of("resetMask", &["0", "0xFF", "0xFFFFFFFF"]),
        ]
        .concat()
    }

    fn base(&mut self) -> String {
        let page = self
            .rng
            .choice([0, 1, 2, 3, 4, 0x4_0000, 0x10_0000_u64])
            .unwrap();
        element(
            "baseAddress",
            (page << 12) + self.rng.choice([0, 0, 0, 2]).unwrap(),
        )
    }

    fn peripheral(&mut self) -> String {
        let registers = element("registers", self.several(0..6, |author| author.member(2)));
        element(
            "peripheral",
            [
                self.heading(),
                self.base(),
                self.array(0x400),
                self.properties(),
                registers,
            ]
            .concat(),
        )
    }

    /// A peripheral, and others derived from it.
    fn family(&mut self) -> String {
        let registers = element("registers", self.several(1..4, |author| author.member(1)));
        let original = element(
            "peripheral",
            element("name", "ORIGINAL") + &self.base() + &registers,
        );
        original
            + &self.several(0..4, |author| {
                let inside = author.heading() + &author.base() + &author.maybe(Self::properties);
                format!("<peripheral derivedFrom=\"ORIGINAL\">{inside}</peripheral>")
            })
    }

    /// A register, or a cluster while `depth` lasts.
    fn member(&mut self, depth: u32) -> String {
        let offset = self.rng.u32(..12) * self.rng.choice([1, 4, 8, 8]).unwrap();
        let common = [
            self.heading(),
            element("addressOffset", offset),
            self.array(8),
            self.properties(),
        ]
        .concat();
        if depth > 0 && self.rng.u8(..6) == 0 {
            return element(
                "cluster",
                common + &self.several(0..3, |author| author.member(depth - 1)),
            );
        }
        let group = self.maybe_one_of("alternateGroup", &["type", "0"]);
        element(
            "register",
            common + &group + &element("fields", self.several(0..6, Self::field)),
        )
    }

    fn field(&mut self) -> String {
        let width = self
            .rng
            .choice([1, 1, 1, 2, 2, 3, 8, 16, 31, 32, 33, 64])
            .unwrap();
        let lsb = self
            .rng
            .choice([0, 0, 1, 2, 3, 4, 7, 8, 16, 31, 32, 63])
            .unwrap();
        let parts = [
            self.heading(),
            self.array(width),
            element("bitOffset", lsb) + &element("bitWidth", width),
            self.maybe_one_of("access", ACCESSES),
            self.maybe_one_of("modifiedWriteValues", WRITE_EFFECTS),
            self.maybe_one_of("readAction", &["clear", "modifyExternal"]),
            self.maybe(Self::range),
            self.several(0..2, |author| {
                element("enumeratedValues", author.several(0..6, Self::value))
            }),
        ];
        element("field", parts.concat())
    }

    fn range(&mut self) -> String {
        let minimum = self.maybe_one_of("minimum", &["0", "1", "3", "0x80000000"]);
        let maximum = self.maybe_one_of(
            "maximum",
            &["0", "1", "200", "0xFFFFFFFE", "0xFFFFFFFFFFFFFFFE"],
        );
        element("writeConstraint", element("range", minimum + &maximum))
    }

    fn value(&mut self) -> String {
        let codes = [
            "0",
            "1",
            "0",
            "1",
            "2",
            "3",
            "#1x",
            "#x",
            "#xx",
            "0xFF",
            "0xFFFFFFFF",
            "0xFFFFFFFFFFFFFFFF",
        ];
        element(
            "enumeratedValue",
            self.heading() + &element("value", self.rng.choice(codes).unwrap()),
        )
    }
}
