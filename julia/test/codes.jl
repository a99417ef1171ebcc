@testset "BCH codes on packed bytes" begin
    # POCSAG's idle word. Its last bit is no part of the code.
    pocsag, idle = bch_code(GF(2, 5; modulus=0x25), 31, 2), UInt8[0x7a, 0x89, 0xc1, 0x97]
    @test (length(pocsag), dimension(pocsag), designed_distance(pocsag)) == (31, 21, 5)
    @test encode_packed!(pocsag, UInt8[0x7a, 0x89, 0xc0, 0]) == UInt8[0x7a, 0x89, 0xc1, 0x96]
    words = [idle .⊻ UInt8[0x80, 0, 0, 0x02] idle]
    @test decode_packed!(pocsag, words; max_rank=1) == (; statuses=[:undecodable, :ok], corrected=[0, 0])
    @test decode_packed!(pocsag, words).corrected == [2, 0] && words == [idle idle]

    # The parity bytes of the Linux kernel's codec.
    flash = bch_code(GF(2, 13; modulus=0x201b), 4200, 8)
    sent = [UInt8((i^2 + 7i + 3) % 251) for i in 0:511]
    @test bytes2hex(encode_split(flash, sent)) == "f441000ef39f81c526b4e258a5"
    parity = encode_split(flash, [sent sent]; bit_order=:lsb)
    @test bytes2hex(parity[:, 2]) == "8f7072f76aa76e39823153505a"
    data = [sent sent]
    data[7, 2] ⊻= 0xff
    @test decode_split!(flash, data, parity; bit_order=:lsb).corrected == [0, 8] && data == [sent sent]
    @test_throws DimensionMismatch decode_split!(flash, sent, parity)
    @test_throws DimensionMismatch encode_packed!(flash, sent)
    @test_throws "bit_order is :big" encode_split(flash, sent; bit_order=:big)
    @test failure(() -> bch_code(GF(2, 4), 16, 1)) == :invalid_argument
end

@testset "interleaved frames" begin
    code = ccsds_code(40, 8)
    sent = encode_interleaved!(code, UInt8.(1:120), 3)
    @test sent[2:3:end] == encode(code, 2:3:24)
    frames, erased = [sent sent], falses(120, 2)
    frames[1:47, 2] .⊻= 0x01
    erased[3, 1] = true
    @test decode_interleaved!(code, frames, 3; erased).corrected == [0 16; 0 16; 1 15]
    @test frames == [sent sent] && decode_interleaved!(code, sent, 3).statuses == fill(:ok, 3)
    @test_throws DimensionMismatch encode_interleaved!(code, sent, 4)
end
