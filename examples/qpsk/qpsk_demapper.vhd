-- The demapper of qpsk.tfx, in two stages. Each axis of QPSK carries one bit, so the prior and the
-- precision cancel out, and the LLR is the statistic times 45/32, rounded and clipped.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity qpsk_demapper is
  port (
    clk           : in  std_logic;
    rst           : in  std_logic;
    s_axis_tvalid : in  std_logic;
    s_axis_tready : out std_logic;
    s_axis_tdata  : in  std_logic_vector(36 downto 0);  -- two statistics of s(8,3) in the low bits
    s_axis_tlast  : in  std_logic;
    m_axis_tvalid : out std_logic;
    m_axis_tready : in  std_logic;
    m_axis_tdata  : out std_logic_vector(11 downto 0);  -- two LLRs of s(6,2)
    m_axis_tlast  : out std_logic);
end entity;

architecture rtl of qpsk_demapper is
  type products is array (0 to 1) of signed(15 downto 0);

  function to_llr(product : signed) return std_logic_vector is
    variable rounded : signed(15 downto 0);
  begin
    -- A tie rounds away from zero.
    if product < 0 then
      rounded := shift_right(product + 15, 5);
    else
      rounded := shift_right(product + 16, 5);
    end if;
    if rounded > 31 then
      rounded := to_signed(31, 16);
    elsif rounded < -31 then
      rounded := to_signed(-31, 16);
    end if;
    return std_logic_vector(rounded(5 downto 0));
  end function;

  signal product       : products;
  signal product_last  : std_logic;
  signal product_valid : std_logic;
  signal llr_valid     : std_logic;
  signal advance       : std_logic;
begin
  advance <= m_axis_tready or not llr_valid;
  s_axis_tready <= advance;
  m_axis_tvalid <= llr_valid;

  process (clk)
  begin
    if rising_edge(clk) then
      if advance = '1' then
        for axis in products'range loop
          product(axis) <= signed(s_axis_tdata(8 * axis + 7 downto 8 * axis)) * 45;
          m_axis_tdata(6 * axis + 5 downto 6 * axis) <= to_llr(product(axis));
        end loop;
        product_last <= s_axis_tlast;
        product_valid <= s_axis_tvalid;
        m_axis_tlast <= product_last;
        llr_valid <= product_valid;
      end if;
      if rst = '1' then
        product_valid <= '0';
        llr_valid <= '0';
      end if;
    end if;
  end process;
end architecture;
