/** Well-typed programs over one set of declarations. Some of them follow a bad pointer or index. */
export function randomPrev(random) {
  const one = (...forms) => random.pick(forms)();
  const rarely = (odd, usual) => (random.chance(3) ? odd : usual);
  const index = () => rarely('x', random.pick(['0', '1', '2']));
  const record = () => random.pick(['r', 's', '(@n)', '(@n)', rarely('(@(@n).next)', 'r')]);
  const place = () =>
    one(
      () => 'x',
      () => 'y',
      () => `a[${index()}]`,
      () => `${record()}.v`,
      () => `${record()}.w[${index()}]`,
      () => '@p',
    );

  function int(depth) {
    if (depth <= 0)
      return one(place, place, () => random.pick(['0', '1', '-7', '3', '9223372036854775807', '4294967297']));
    const next = () => int(depth - 1);
    return one(
      () => `${next()} ${random.pick(['+', '-', '*'])} ${next()}`,
      () => `(${next()}) ${random.pick(['/', '%'])} ${rarely('y', '-3')}`,
      () => `-(${next()})`,
      () => `[int](${bool(depth - 1)})`,
      () => `f(${next()}, $${place()})`,
      () =>
        `{${statements(depth - 1)} : ${next()}${random.pick(['', ' where var x:int', ' where var a:row; var y:int'])}}`,
      () => `{${statements(depth - 1)} : ${record()}}.w[${index()}]`,
    );
  }
  const bool = (depth) =>
    one(
      () => `${int(depth)} ${random.pick(['==', '!=', '<', '>', '<=', '>='])} ${int(depth)}`,
      () => `!(${int(0)} < 1) ${random.pick(['&', '|', '^'])} p ${random.pick(['==', '!='])} $${place()}`,
    );
  function statement(depth) {
    const simple = [
      () => `${place()} = ${int(depth)}`,
      () => `${place()} = ${int(depth)}`,
      () => `printint(${int(depth)}); ${random.pick(['println()', "printchar(',')"])}`,
      () =>
        one(
          () => `${record()} = ${record()}`,
          () => `a = ${record()}.w`,
          () => `${record()}.w = a`,
        ),
      () =>
        one(
          () => `p = $${place()}`,
          () => 'r.next = n; n = new node; (@n).next = r.next',
          () => rarely('del n', 'p = new int'),
        ),
    ];
    const compound = [
      () =>
        `if ${bool(depth - 1)} then ${statements(depth - 1)}${random.chance(50) ? ` else ${statements(depth - 1)}` : ''} end`,
      () => `while fuel > 0 do fuel = fuel - 2;\n${statements(depth - 1)} end`,
    ];
    return one(...simple, ...(depth > 0 ? compound : []));
  }
  const statements = (depth) => Array.from({ length: 1 + random.below(2) }, () => statement(depth)).join(';\n');

  return `{ fuel = 5; x = 1; y = 2; p = $y; n = new node;\n${statements(2)};\n${statements(2)}\n: ${int(2)}
    where typ node:rec(v:int, w:row, next:ptr node); typ row:arr[1+2] int;
    var fuel:int; var x:int; var y:int; var a:row; var r:node; var s:node; var n:ptr node; var p:ptr int;
    fun f(x:int, q:ptr int):int = { if fuel > 0 then fuel = fuel - 1; @q = g(); ${statements(1)} end : x
      where fun g():int = { x = x + 1 : x * y } };
    fun printint(i:int):void; fun printchar(c:char):void; fun println():void }`;
}
