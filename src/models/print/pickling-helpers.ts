/** The parts that picklers are made of. They lay a pickle out as the library's macros do, but for lists. */
export const PICKLING_HELPERS = {
  pickled: `type Codec[A] = Pickler[A] with Unpickler[A]

def tagOf[A](name: String): FastTypeTag[A] = new FastTypeTag[A] {
  def mirror = scala.reflect.runtime.currentMirror
  def tpe = reflectType(mirror)
  def key = name
}

def pickled[A](name: String)(from: (String, PReader) => A)(to: (A, PBuilder) => Unit): Codec[A] =
  new Pickler[A] with Unpickler[A] {
    val tag: FastTypeTag[A] = tagOf(name)
    def pickle(value: A, builder: PBuilder): Unit = to(value, builder)
    def unpickle(found: String, reader: PReader): Any = from(found, reader)
  }`,

  entry: `def entry[A](name: String)(from: PReader => A)(to: (A, PBuilder) => Unit): Codec[A] =
  pickled[A](name)((found, reader) => if (found == name) from(reader) else refuse("must be a " + name)) {
    (value, builder) =>
      // The value may be null, which the binary format would write in place of the entry.
      builder.hintTag(tagOf[A](name)).beginEntry(name)
      to(value, builder)
      builder.endEntry()
  }`,

  hinted: `def hinted[A](target: Hintable, codec: Codec[A]): Unit = {
  target.hintTag(codec.tag)
  if (codec.isInstanceOf[PrimitivePickler[_]]) target.hintStaticallyElidedType()
}`,

  put: `def put[A](builder: PBuilder, name: String, value: A, codec: Codec[A]): Unit =
  builder.putField(name, inner => { hinted(inner, codec); codec.pickle(value, inner) })`,

  take: `def take[A](reader: PReader, codec: Codec[A]): A = {
  hinted(reader, codec)
  val found = reader.beginEntry()
  if (found == FastTypeTag.Null.key || found == FastTypeTag.Ref.key) refuse("must be no null and no reference")
  val value = codec.unpickle(found, reader)
  reader.endEntry()
  value.asInstanceOf[A]
}`,

  get: `def get[A](reader: PReader, name: String, codec: Codec[A]): A = within(name)(take(reader.readField(name), codec))`,

  pickledText: `// For a value that the library has no pickler for: its ordinary JSON, as a string.
def pickledText[A](name: String, format: JsonFormat[A]): Codec[A] =
  entry[A](name)(reader => fromJson(get(reader, "value", Defaults.stringPickler))(format).get) { (value, builder) =>
    put(builder, "value", toJson(value)(format), Defaults.stringPickler)
  }`,

  pickledOption: `def pickledOption[A](codec: Codec[A]): Codec[Option[A]] = {
  val none = entry[Option[A]]("scala.None.type")(_ => None)((_, _) => ())
  val some = entry[Option[A]]("scala.Some[" + codec.tag.key + "]")(reader => Some(get(reader, "x", codec))) {
    (value, builder) => put(builder, "x", value.get, codec)
  }
  pickled[Option[A]]("scala.Option[" + codec.tag.key + "]") { (found, reader) =>
    (if (found == none.tag.key) none else some).unpickle(found, reader).asInstanceOf[Option[A]]
  }((value, builder) => (if (value.isEmpty) none else some).pickle(value, builder))
}`,

  elements: `def elements[A](name: String, codec: Codec[A]): Codec[List[A]] = entry[List[A]](name) { reader =>
  val items = reader.beginCollection()
  val all = List.tabulate(items.readLength())(i => within(i.toString)(take(items.readElement(), codec)))
  reader.endCollection()
  all
} { (items, builder) =>
  builder.beginCollection(items.length)
  for (item <- items) builder.putElement(inner => { hinted(inner, codec); codec.pickle(item, inner) })
  builder.endCollection()
}`,

  pickledList: `// The library's macros nest a list one level for each item. That form is read, but a flat one is written.
def pickledList[A](codec: Codec[A]): Codec[List[A]] = {
  val flat = elements("scala.collection.immutable.List[" + codec.tag.key + "]", codec)
  pickled[List[A]](flat.tag.key) { (found, reader) =>
    if (found.endsWith(".Nil.type")) List.empty[A]
    else if (found.startsWith("scala.collection.immutable.$colon$colon["))
      get(reader, "head", codec) :: get(reader, "tl", pickledList(codec))
    else flat.unpickle(found, reader).asInstanceOf[List[A]]
  }(flat.pickle)
}`,

  pickledMap: `def pickledMap[A](codec: Codec[A]): Codec[Map[String, A]] = {
  val types = "[java.lang.String," + codec.tag.key + "]"
  val pair = entry[(String, A)]("scala.Tuple2" + types) { reader =>
    (get(reader, "_1", Defaults.stringPickler), get(reader, "_2", codec))
  } { (both, builder) =>
    put(builder, "_1", both._1, Defaults.stringPickler)
    put(builder, "_2", both._2, codec)
  }
  val pairs = elements("scala.collection.immutable.Map" + types, pair)
  pickled[Map[String, A]](pairs.tag.key) { (found, reader) =>
    pairs.unpickle(found, reader).asInstanceOf[List[(String, A)]].toMap
  }((value, builder) => pairs.pickle(value.toList, builder))
}`,

  toPickle: `def toPickle[A](value: A)(implicit pickler: Pickler[A]): String =
  scala.pickling.functions.pickle(value)(new JSONPickleFormat, pickler).value`,

  fromPickle: `// Unlike the library's own way, it also runs the checks that ordinary JSON must pass.
def fromPickle[A](text: String)(implicit unpickler: Unpickler[A], format: JsonFormat[A]): Try[A] = Try {
  read(format.write(scala.pickling.functions.unpickle[A](JSONPickle(text))(unpickler, new JSONPickleFormat)), format)
}`,
};
